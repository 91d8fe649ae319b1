// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Both layouts, from one list of rows.

#include "analyze/analysis_text.h"

#include "base/counts.h"
#include "measure/json.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>

enum { NAME_WIDTH = 18, UNIT_WIDTH = 5, COLUMN_WIDTH = 12, TABLE_HARMONICS = 9, JSON_DECIMALS = 4 };

typedef struct {
  const char* key;
  const char* name;
  const char* unit;
  size_t offset;
  int table_decimals;
  int json_decimals;
} FigureRow;

static const FigureRow rows[] = {
    {"rms", "RMS", "dBFS", offsetof(SignalFigures, rms), 2, JSON_DECIMALS},
    {"peak", "peak", "dBFS", offsetof(SignalFigures, peak), 2, JSON_DECIMALS},
    {"dc", "DC", "of 1", offsetof(SignalFigures, dc), 6, 9},
    {"frequency", "frequency", "Hz", offsetof(SignalFigures, frequency), 3, 5},
    {"upper_frequency", "upper frequency", "Hz", offsetof(SignalFigures, upper_frequency), 3, 5},
    {"thd", "THD", "dB", offsetof(SignalFigures, thd), 2, JSON_DECIMALS},
    {"thd_n", "THD+N", "dB", offsetof(SignalFigures, thd_n), 2, JSON_DECIMALS},
    {"imd", "IMD", "dB", offsetof(SignalFigures, imd), 2, JSON_DECIMALS},
    {"noise", "noise", "dBFS", offsetof(SignalFigures, noise), 2, JSON_DECIMALS},
    {"noise_a", "noise, A-weighted", "dBFS", offsetof(SignalFigures, noise_a), 2, JSON_DECIMALS},
};

static double figure_at(const SignalFigures* figures, size_t offset) {
  double value = 0.0;
  memcpy(&value, (const char*)figures + offset, sizeof(value));
  return value;
}

/// The name by which a band is known: 31.5 for 31.62 Hz.
static double nominal_hz(size_t band) {
  static const double decade[] = {20, 25, 31.5, 40, 50, 63, 80, 100, 125, 160};
  const size_t decades = band / COUNT_OF(decade);
  return decade[band % COUNT_OF(decade)] * pow(10.0, (double)decades);
}

static void print_row(const char* name, const char* unit, const double* values, uint32_t count,
                      int decimals) {
  bool applies = false;
  for (uint32_t i = 0; i < count; ++i) {
    applies |= !isnan(values[i]);
  }
  if (!applies) {
    return;
  }
  printf("  %-*s%-*s", NAME_WIDTH, name, UNIT_WIDTH, unit);
  for (uint32_t i = 0; i < count; ++i) {
    if (isnan(values[i])) {
      printf("%*s", COLUMN_WIDTH, "-");
    } else {
      printf(" %*.*f", COLUMN_WIDTH - 1, decimals, without_signed_zero(values[i], decimals));
    }
  }
  putchar('\n');
}

static void print_figure(const FileAnalysis* analysis, const FigureRow* row) {
  double values[MAX_CHANNELS];
  for (uint32_t i = 0; i < analysis->channels; ++i) {
    values[i] = figure_at(&analysis->figures[i], row->offset);
  }
  print_row(row->name, row->unit, values, analysis->channels, row->table_decimals);
}

static void print_harmonics(const FileAnalysis* analysis) {
  for (uint32_t harmonic = 0; harmonic < TABLE_HARMONICS; ++harmonic) {
    double values[MAX_CHANNELS];
    for (uint32_t i = 0; i < analysis->channels; ++i) {
      const SignalFigures* const figures = &analysis->figures[i];
      values[i] = harmonic < figures->harmonic_count ? figures->harmonics[harmonic] : (double)NAN;
    }
    char name[32];
    snprintf(name, sizeof(name), "harmonic %u", harmonic + 2);
    print_row(name, "dB", values, analysis->channels, 2);
  }
}

static void print_bands(const FileAnalysis* analysis) {
  for (size_t band = 0; band < THIRD_OCTAVES; ++band) {
    char name[32];
    snprintf(name, sizeof(name), "band %g Hz", nominal_hz(band));
    print_figure(analysis,
                 &(FigureRow){.name = name,
                              .unit = "dBFS",
                              .table_decimals = 2,
                              .offset = offsetof(SignalFigures, bands) + band * sizeof(double)});
  }
}

void analysis_print_table(const char* path, const FileAnalysis* analysis) {
  char name[4 * PATH_MAX];
  message_escape(name, sizeof(name), path);
  printf("%s\n  %-*s", name, NAME_WIDTH + UNIT_WIDTH, "channel");
  bool needs_bands = false;
  for (uint32_t i = 0; i < analysis->channels; ++i) {
    printf("%*u", COLUMN_WIDTH, i + 1);
    needs_bands |= isnan(analysis->figures[i].frequency) && !isnan(analysis->figures[i].rms);
  }
  putchar('\n');
  print_row("from", "s", analysis->start_s, analysis->channels, 2);
  print_row("to", "s", analysis->end_s, analysis->channels, 2);
  for (const FigureRow* row = rows; row < rows + COUNT_OF(rows); ++row) {
    print_figure(analysis, row);
  }
  print_harmonics(analysis);
  if (needs_bands) {
    print_bands(analysis);
  }
  print_row("correlation", "", &analysis->correlation, 1, 4);
}

static void print_channel(const FileAnalysis* analysis, uint32_t channel) {
  const SignalFigures* const figures = &analysis->figures[channel];
  printf("    {\"start\": %.6f, \"end\": %.6f", analysis->start_s[channel],
         analysis->end_s[channel]);
  for (const FigureRow* row = rows; row < rows + COUNT_OF(rows); ++row) {
    printf(", \"%s\": ", row->key);
    json_print_number(figure_at(figures, row->offset), row->json_decimals);
  }
  fputs(", \"pair\": ", stdout);
  json_print_string(tone_pair_name(figures->pair));
  const bool has_tone = !isnan(figures->thd_n);
  printf(",\n     \"harmonics\": %s", has_tone ? "[" : "null");
  for (uint32_t i = 0; i < figures->harmonic_count; ++i) {
    fputs(i > 0 ? ", " : "", stdout);
    json_print_number(figures->harmonics[i], JSON_DECIMALS);
  }
  printf("%s,\n     \"bands\": [", has_tone ? "]" : "");
  for (size_t band = 0; band < THIRD_OCTAVES; ++band) {
    printf("%s{\"frequency\": %g, \"level\": ", band > 0 ? ", " : "", nominal_hz(band));
    json_print_number(figures->bands[band], JSON_DECIMALS);
    putchar('}');
  }
  fputs("]}", stdout);
}

void analysis_print_json(const char* path, const FileAnalysis* analysis) {
  fputs("  {\"file\": ", stdout);
  json_print_string(path);
  printf(", \"rate\": %u, \"correlation\": ", analysis->rate);
  json_print_number(analysis->correlation, 6);
  fputs(", \"channels\": [", stdout);
  for (uint32_t channel = 0; channel < analysis->channels; ++channel) {
    fputs(channel > 0 ? ",\n" : "\n", stdout);
    print_channel(analysis, channel);
  }
  fputs("]}", stdout);
}
