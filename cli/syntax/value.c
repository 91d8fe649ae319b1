// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Parses a value in its port's terms, and says what would be right.

#include "syntax/value.h"

#include "base/suggest.h"
#include "syntax/scan.h"

#include <float.h>
#include <math.h>
#include <string.h>

bool value_is_switch(const Port* port) {
  return port->toggled || port->trigger || (port->enumeration && port->point_count > 0);
}

bool value_is_frequency(const Port* port) {
  // Many older plugins give no unit.
  return strcmp(port->unit, "Hz") == 0 ||
         (!*port->unit && (port->per_rate || strstr(port->symbol, "freq")));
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
  if (strcmp(port->unit, "beats") == 0) {
    return error_append(error, "; write a number of beats, such as 0.5 for an eighth note");
  }
  return error_append(error, "; write a number%s%s%s", *port->unit ? " in " : "", port->unit,
                      value_is_frequency(port) ? ", or a note such as A4" : "");
}

bool value_parse(const char* word, const Port* port, ControlValue* value, Error* error) {
  const ValueSyntax syntax = {port->unit, port->points, port->point_count, value_is_frequency(port),
                              port->toggled};
  const bool is_parsed = control_value_parse(word, &syntax, value);
  const bool is_time = strcmp(port->unit, "s") == 0 && strchr(word, ':');
  if (is_time && (!is_parsed || value->number > SCAN_MAX_SECONDS)) {
    return scan_time(word, &value->number, error); // It names what is wrong with a time.
  }
  return is_parsed || refuse_word(word, port, error);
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
