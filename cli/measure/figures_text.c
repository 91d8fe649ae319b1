// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Both layouts, from one list of columns.

#include "measure/figures_text.h"

#include "measure/json.h"
#include "progress/clock_text.h"

#include <limits.h>
#include <stdio.h>

typedef struct {
  const char* key;
  const char* heading;
  const char* unit;
  double value;
  int json_decimals;
  int table_decimals;
} TableColumn;

enum { COLUMN_COUNT = 7, COLUMN_WIDTH = 9, LENGTH_WIDTH = 10 };

typedef struct {
  TableColumn at[COLUMN_COUNT];
} TableRow;

static TableRow columns_of(const Figures* figures) {
  return (TableRow){{
      {"integrated", "loudness", "LUFS", figures->integrated, 3, 1},
      {"range", "range", "LU", figures->range, 3, 1},
      {"max_momentary", "max M", "LUFS", figures->max_momentary, 3, 1},
      {"max_short_term", "max S", "LUFS", figures->max_short_term, 3, 1},
      {"true_peak", "true pk", "dBTP", figures->true_peak, 3, 2},
      {"sample_peak", "peak", "dBFS", figures->sample_peak, 3, 2},
      {"dc", "DC", "of 1", figures->dc, 7, 4},
  }};
}

static void print_object(const char* path, const Figures* figures) {
  fputs("  {\"file\": ", stdout);
  json_print_string(path);
  printf(", \"seconds\": %.6f", figures->seconds);
  const TableRow columns = columns_of(figures);
  for (const TableColumn* column = columns.at; column < columns.at + COLUMN_COUNT; ++column) {
    printf(", \"%s\": ", column->key);
    json_print_number(column->value, column->json_decimals);
  }
  putchar('}');
}

static void print_headings(const TableRow* columns) {
  for (size_t i = 0; i < COLUMN_COUNT; ++i) {
    printf("%*s", COLUMN_WIDTH, columns->at[i].heading);
  }
  printf("%*s  file\n", LENGTH_WIDTH + 1, "length");
  for (size_t i = 0; i < COLUMN_COUNT; ++i) {
    printf("%*s", COLUMN_WIDTH, columns->at[i].unit);
  }
  putchar('\n');
}

/// The name comes last, as it has no fixed width.
static void print_row(const char* path, const Figures* figures, bool is_first) {
  const TableRow columns = columns_of(figures);
  if (is_first) {
    print_headings(&columns);
  }
  for (const TableColumn* column = columns.at; column < columns.at + COLUMN_COUNT; ++column) {
    printf(" %*.*f", COLUMN_WIDTH - 1, column->table_decimals,
           without_signed_zero(column->value, column->table_decimals));
  }
  char name[4 * PATH_MAX];
  message_escape(name, sizeof(name), path);
  printf(" %*s  %s\n", LENGTH_WIDTH, clock_text(figures->seconds, 1).text, name);
}

void figures_text_add(FiguresText* text, const char* path, const Figures* figures) {
  if (text->is_json) {
    fputs(text->rows == 0 ? "[\n" : ",\n", stdout);
    print_object(path, figures);
  } else {
    print_row(path, figures, text->rows == 0);
  }
  ++text->rows;
}

void figures_text_finish(const FiguresText* text) {
  if (text->is_json) {
    puts(text->rows == 0 ? "[]" : "\n]");
  }
}
