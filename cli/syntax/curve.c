// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Parses ramps and breakpoints, and interpolates between them.

#include "syntax/curve.h"

#include "syntax/scan.h"
#include "syntax/value.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static size_t count_pieces(const char* text, const char* separator) {
  size_t count = 1;
  for (; (text = strstr(text, separator)); text += strlen(separator)) {
    ++count;
  }
  return count;
}

/// Ends `piece` at its first separator. Returns what follows, or NULL if there is no separator.
static char* cut(char* piece, const char* separator) {
  char* const end = strstr(piece, separator);
  if (!end) {
    return NULL;
  }
  *end = '\0';
  return end + strlen(separator);
}

static bool add_point(Curve* curve, const char* word, double time_s, const Port* port,
                      Error* error) {
  ControlValue value;
  if (!value_parse(word, port, &value, error)) {
    return false;
  }
  if (curve->shape == CURVE_PITCH && !value.is_note) {
    curve->shape = CURVE_STRAIGHT;
  }
  curve->points[curve->count++] = (Breakpoint){time_s, value.number};
  return true;
}

static bool read_ramp(Curve* curve, char* text, size_t count, const Port* port, Error* error) {
  curve->spans_length = count > 1;
  if (curve->spans_length && curve->shape == CURVE_STEPS) {
    return error_usage(error, "%s is a switch and cannot ramp; give times, as in A@0,B@30",
                       port->symbol);
  }
  if (strstr(text, "...")) {
    return error_usage(error, "'...' is unclear; write a ramp with two dots, as in 1..0.5");
  }
  for (char* next; text; text = next) {
    next = cut(text, "..");
    const double position = curve->count ? (double)curve->count / (double)(count - 1) : 0.0;
    if (!add_point(curve, text, position, port, error)) {
      return false;
    }
  }
  return true;
}

/// A piece with no time is most often half of a number that has a comma in it.
static bool refuse_timeless(const char* time_before, const char* piece, const char* after,
                            Error* error) {
  error_usage(error, "the breakpoint '%.60s' has no time, as in VALUE@TIME", piece);
  char joined[128];
  if (after) {
    snprintf(joined, sizeof(joined), "%.60s,%.*s", piece, (int)strcspn(after, ","), after);
  } else {
    snprintf(joined, sizeof(joined), "%.60s,%.60s", time_before, piece);
  }
  scan_blame_comma(joined, error);
  return false;
}

static bool read_breakpoints(Curve* curve, char* text, const Port* port, Error* error) {
  double last_s = 0.0;
  const char* before = "";
  for (char* next; text; text = next) {
    next = cut(text, ",");
    text += strspn(text, " ");
    const char* const time = cut(text, "@");
    if (!time) {
      return refuse_timeless(before, text, next, error);
    }
    before = time;
    double time_s = 0.0;
    if (!scan_time(time, &time_s, error) || !add_point(curve, text, time_s, port, error)) {
      return false;
    }
    if (time_s < last_s) {
      return error_usage(error, "the time %.60s follows a later one; put the breakpoints in order",
                         time);
    }
    last_s = time_s;
  }
  return true;
}

bool curve_parse(Curve* curve, const char* text, const Port* port, Arena* arena, Error* error) {
  const bool has_times = strchr(text, '@') != NULL;
  const size_t count = count_pieces(text, has_times ? "," : "..");
  *curve = (Curve){.points = arena_array(arena, count, sizeof(Breakpoint)),
                   .shape = value_is_switch(port) ? CURVE_STEPS : CURVE_PITCH};
  char* const copy = curve->points ? strdup(text) : NULL;
  if (!copy) {
    return error_no_memory(error);
  }
  const bool parsed = has_times ? read_breakpoints(curve, copy, port, error)
                                : read_ramp(curve, copy, count, port, error);
  free(copy);
  return parsed && curve_check(curve, port, 0.0, error);
}

bool curve_check(const Curve* curve, const Port* port, double rate, Error* error) {
  for (size_t i = 0; i < curve->count; ++i) {
    if (!value_check(curve->points[i].value, port, rate, error)) {
      return false;
    }
  }
  return true;
}

void curve_stretch(Curve* curve, double length_s) {
  for (size_t i = 0; i < curve->count; ++i) {
    curve->points[i].time_s *= length_s;
  }
  curve->spans_length = false;
}

/// The number of points at or before `time_s`.
static size_t points_passed(const Curve* curve, double time_s) {
  size_t low = 0;
  for (size_t high = curve->count; low < high;) {
    const size_t middle = (low + high) / 2;
    if (curve->points[middle].time_s <= time_s) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low;
}

double curve_at(const Curve* curve, double time_s) {
  const size_t passed = points_passed(curve, time_s);
  if (passed == 0) {
    return curve->points[0].value;
  }
  const Breakpoint from = curve->points[passed - 1];
  if (passed == curve->count || curve->shape == CURVE_STEPS) {
    return from.value;
  }
  const Breakpoint to = curve->points[passed];
  const double part = (time_s - from.time_s) / (to.time_s - from.time_s);
  return curve->shape == CURVE_PITCH ? from.value * pow(to.value / from.value, part)
                                     : from.value + (to.value - from.value) * part;
}
