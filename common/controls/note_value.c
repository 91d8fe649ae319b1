// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "controls/note_value.h"

#include "dsp/base/maths.h"
#include "dsp/base/transport.h"
#include "text/number.h"
#include "text/text.h"

#include <stddef.h>

/// Longer ones have no name, since a bar's length depends on the metre.
static const struct {
  double beats;
  const char* name;
} lengths[] = {
    {0.0, "Off"},      {1.0 / 12, "1/32T"}, {0.125, "1/32"},   {1.0 / 6, "1/16T"},
    {0.1875, "1/32."}, {0.25, "1/16"},      {1.0 / 3, "1/8T"}, {0.375, "1/16."},
    {0.5, "1/8"},      {2.0 / 3, "1/4T"},   {0.75, "1/8."},    {1.0, "1/4"},
    {4.0 / 3, "1/2T"}, {1.5, "1/4."},       {2.0, "1/2"},      {8.0 / 3, "1/1T"},
    {3.0, "1/2."},     {4.0, "1/1"},        {5.0, NULL},       {6.0, NULL},
    {7.0, NULL},       {8.0, NULL},         {12.0, NULL},      {16.0, NULL},
    {24.0, NULL},      {32.0, NULL},        {48.0, NULL},      {64.0, NULL},
};

enum { LAST = sizeof(lengths) / sizeof(lengths[0]) - 1 };

/// Whole for a length in the table.
static double index_of(double beats) {
  const double meant = period_in_beats((float)beats);
  int i = 0;
  while (i + 1 < LAST && lengths[i + 1].beats <= meant) {
    ++i;
  }
  return i + (meant - lengths[i].beats) / (lengths[i + 1].beats - lengths[i].beats);
}

const char* note_value_name(double beats) {
  const double index = index_of(beats);
  return index == floor(index) && index <= LAST ? lengths[(int)index].name : NULL;
}

bool note_value_parse(const char* text, double* beats) {
  unsigned count = 0;
  unsigned parts = 0;
  if (!number_scan_digits(&text, 3, &count) || !text_skip(&text, "/") ||
      !number_scan_digits(&text, 3, &parts) || parts == 0) {
    return false;
  }
  *beats = 4.0 * count / parts;
  if (text_is(text, ".")) {
    *beats *= 1.5;
  } else if (text_is(text, "t")) {
    *beats /= 1.5;
  } else if (*text) {
    return false;
  }
  return true;
}

double note_value_position(double beats) {
  return clamp(index_of(beats) / LAST, 0.0, 1.0);
}

double note_value_at(double position, bool is_fine) {
  const double index = clamp(position, 0.0, 1.0) * LAST;
  if (!is_fine) {
    return lengths[lround(index)].beats;
  }
  const int i = (int)fmin(index, LAST - 1.0);
  return lengths[i].beats + (index - i) * (lengths[i + 1].beats - lengths[i].beats);
}

double note_value_step(double beats, int steps) {
  const double index = steps > 0 ? floor(index_of(beats)) : ceil(index_of(beats));
  return note_value_at((index + steps) / LAST, false);
}
