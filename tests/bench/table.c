// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "table.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_COLUMNS = 12, MAX_CELLS = 2048 };

struct Table {
  const char* title;
  const char* caption;
  size_t column_count;
  size_t cell_count;
  bool to_left[MAX_COLUMNS];
  int widths[MAX_COLUMNS];
  Label cells[MAX_CELLS]; ///< The headings first.
};

Label label(const char* format, ...) {
  Label result;
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(result.text, sizeof(result.text), format, arguments);
  va_end(arguments);
  return result;
}

Label figure(double value) {
  if (isnan(value)) {
    return (Label){""};
  }
  const double size = fabs(value);
  if (size < 0.001 || isinf(size)) {
    return label("%.2g", value);
  }
  return label("%.*f", (int)fmax(0.0, 2.0 - floor(log10(size))), value);
}

Label speedup(double ratio) {
  if (isnan(ratio)) {
    return (Label){""};
  }
  return ratio < 1.0 ? label("**%.2fx**", ratio) : label("%.1fx", ratio);
}

Table* table_new(const char* title, const char* caption, const char* columns) {
  Table* const table = calloc(1, sizeof(Table));
  if (!table) {
    abort();
  }
  table->title = title;
  table->caption = caption;
  while (*columns && table->column_count < MAX_COLUMNS) {
    table->to_left[table->column_count++] = *columns == '<';
    columns += *columns == '<';
    const size_t length = strcspn(columns, "|");
    table_add(table, label("%.*s", (int)length, columns));
    columns += length + (columns[length] == '|');
  }
  return table;
}

void table_add(Table* table, Label cell) {
  if (table->cell_count == MAX_CELLS) {
    abort();
  }
  int* const width = &table->widths[table->cell_count % table->column_count];
  *width = (int)fmax(*width, (double)strlen(cell.text));
  table->cells[table->cell_count++] = cell;
}

void table_text(Table* table, const char* text) {
  table_add(table, label("%s", text));
}

void table_figure(Table* table, double value) {
  table_add(table, figure(value));
}

static void print_row(const Table* table, const Label* cells) {
  for (size_t i = 0; i < table->column_count; ++i) {
    printf("| %*s ", table->to_left[i] ? -table->widths[i] : table->widths[i], cells[i].text);
  }
  puts("|");
}

static void print_rule(const Table* table) {
  for (size_t i = 0; i < table->column_count; ++i) {
    putchar('|');
    for (int dash = 0; dash <= table->widths[i]; ++dash) {
      putchar('-');
    }
    putchar(table->to_left[i] ? '-' : ':');
  }
  puts("|");
}

void table_finish(Table* table) {
  if (table->cell_count > table->column_count) {
    printf("### %s\n\n%s\n\n", table->title, table->caption);
    print_row(table, table->cells);
    print_rule(table);
    for (size_t i = table->column_count; i < table->cell_count; i += table->column_count) {
      print_row(table, table->cells + i);
    }
    putchar('\n');
    fflush(stdout);
  }
  free(table);
}
