// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "syntax/value.h"

#include "base/counts.h"
#include "base/suggest.h"
#include "syntax/scan.h"
#include "text/number.h"
#include "text/text.h"

#include <float.h>
#include <math.h>
#include <string.h>
#include <strings.h>

static const ScalePoint toggle_points[] = {{"off", 0.0f}, {"on", 1.0f},    {"no", 0.0f},
                                           {"yes", 1.0f}, {"false", 0.0f}, {"true", 1.0f}};

bool value_is_switch(const Port* port) {
  return port->toggled || port->trigger || (port->enumeration && port->point_count > 0);
}

static bool is_frequency(const Port* port) {
  // Many older plugins give no unit.
  return strcmp(port->unit, "Hz") == 0 ||
         (!*port->unit && (port->per_rate || strstr(port->symbol, "freq")));
}

/// What a number followed by `written` is multiplied by for the port's unit, or 0 if that is none.
static double unit_factor(const char* written, const Port* port) {
  static const struct {
    const char* unit;
    const char* written;
    double factor;
  } others[] = {{"dB", "dBFS", 1.0}, {"dB", "dBTP", 1.0},     {"ms", "s", 1000.0},
                {"s", "ms", 0.001},  {"degrees", "deg", 1.0}, {"degrees", "\u00B0", 1.0}};
  for (size_t i = 0; i < COUNT_OF(others); ++i) {
    if (strcmp(port->unit, others[i].unit) == 0 && strcasecmp(written, others[i].written) == 0) {
      return others[i].factor;
    }
  }
  return !*written || strcasecmp(written, port->unit) == 0 ? 1.0 : 0.0;
}

static bool read_number(const char* word, const Port* port, double* number) {
  if (!number_scan(&word, number)) {
    return false;
  }
  if (is_frequency(port) && text_skip(&word, "k")) {
    *number *= 1000.0;
  }
  const double factor = unit_factor(word + (*word == ' '), port);
  *number *= factor;
  return factor > 0.0;
}

static bool read_label(const char* word, const Port* port, double* number) {
  LabelSearch search = {.word = word};
  for (size_t i = 0; i < port->point_count; ++i) {
    scan_offer_label(&search, port->points[i].label, &port->points[i]);
  }
  for (size_t i = 0; port->toggled && i < COUNT_OF(toggle_points); ++i) {
    scan_offer_label(&search, toggle_points[i].label, &toggle_points[i]);
  }
  if (search.candidates == 1) {
    *number = (double)((const ScalePoint*)search.choice)->value;
  }
  return search.candidates == 1;
}

static bool append_choices(const Port* port, Error* error) {
  if (port->point_count == 0) {
    return error_append(error, "; write on or off");
  }
  for (size_t i = 0; i < port->point_count; ++i) {
    error_append(error, "%s%s (%g)", i ? ", " : "; choose from ", port->points[i].label,
                 (double)port->points[i].value);
  }
  return false;
}

static bool refuse_word(const char* word, const Port* port, Error* error) {
  error_usage(error, "'%.60s' is not a value for %s", word, port->symbol);
  Suggestion suggestion = {.word = word};
  for (size_t i = 0; i < port->point_count; ++i) {
    suggestion_offer(&suggestion, port->points[i].label);
  }
  if (scan_blame_comma(word, error) || suggestion_append(&suggestion, error)) {
    return false;
  }
  if (value_is_switch(port)) {
    return append_choices(port, error);
  }
  return error_append(error, "; write a number%s%s%s", *port->unit ? " in " : "", port->unit,
                      is_frequency(port) ? ", or a note such as A4" : "");
}

bool value_parse(const char* word, const Port* port, Value* value, Error* error) {
  *value = (Value){0};
  if (read_number(word, port, &value->number) || read_label(word, port, &value->number)) {
    return true;
  }
  const char* rest = word;
  int key = 0;
  if (is_frequency(port) && scan_note(&rest, &key) && !*rest) {
    *value = (Value){scan_key_hz(key), true};
    return true;
  }
  if (strcmp(port->unit, "s") == 0 && strchr(word, ':')) {
    return scan_time(word, &value->number, error);
  }
  return refuse_word(word, port, error);
}

static bool is_choice(double number, const Port* port) {
  for (size_t i = 0; i < port->point_count; ++i) {
    if ((float)number == port->points[i].value) {
      return true;
    }
  }
  return (port->toggled || port->trigger) && (number == 0.0 || number == 1.0);
}

bool value_check(double number, const Port* port, double rate, Error* error) {
  if (fabs(number) > (double)FLT_MAX) {
    return error_usage(error, "%g is too large for %s", number, port->symbol);
  }
  if (value_is_switch(port) && !is_choice(number, port)) {
    error_usage(error, "%s has no choice %g", port->symbol, number);
    return append_choices(port, error);
  }
  if (value_is_switch(port) || (port->per_rate && rate == 0.0)) {
    return true;
  }
  const float scale = port->per_rate ? (float)rate : 1.0f;
  const float minimum = port->minimum * scale;
  const float maximum = port->maximum * scale;
  if ((float)number < minimum || (float)number > maximum) {
    return error_usage(error, "%.9g is out of range; %s takes %g to %g%s%s", number, port->symbol,
                       (double)minimum, (double)maximum, *port->unit ? " " : "", port->unit);
  }
  return !port->integer || number == floor(number) ||
         error_usage(error, "%s takes whole numbers, not %.9g", port->symbol, number);
}
