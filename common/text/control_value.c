// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "control_value.h"

#include "base/counts.h"
#include "notation.h"
#include "number.h"
#include "text.h"

#include <string.h>

static const ValueLabel toggle_labels[] = {{"off", 0.0f}, {"on", 1.0f},    {"no", 0.0f},
                                           {"yes", 1.0f}, {"false", 0.0f}, {"true", 1.0f}};

/// What a number followed by `written` is multiplied by for `unit`, or 0 if that is another kind.
static double unit_factor(const char* written, const char* unit) {
  static const struct {
    const char* unit;
    const char* written;
    double factor;
  } others[] = {{"dB", "dBFS", 1.0}, {"dB", "dBTP", 1.0},     {"ms", "s", 1000.0},
                {"s", "ms", 0.001},  {"degrees", "deg", 1.0}, {"degrees", "\u00B0", 1.0}};
  for (size_t i = 0; i < COUNT_OF(others); ++i) {
    if (strcmp(unit, others[i].unit) == 0 && text_is(written, others[i].written)) {
      return others[i].factor;
    }
  }
  return !*written || text_is(written, unit) ? 1.0 : 0.0;
}

static bool read_number(const char* word, const ValueSyntax* syntax, double* number) {
  if (!number_scan(&word, number)) {
    return false;
  }
  if (syntax->is_frequency && (text_skip(&word, "k") || text_skip(&word, " k"))) {
    *number *= 1000.0;
  }
  const double factor = unit_factor(word + (*word == ' '), syntax->unit);
  *number *= factor;
  return factor > 0.0;
}

static void offer_labels(LabelSearch* search, const ValueLabel* labels, size_t count) {
  for (size_t i = 0; i < count; ++i) {
    label_search_offer(search, labels[i].label, &labels[i]);
  }
}

static bool read_label(const char* word, const ValueSyntax* syntax, double* number) {
  LabelSearch search = {.word = word};
  offer_labels(&search, syntax->labels, syntax->label_count);
  if (syntax->is_toggle) {
    offer_labels(&search, toggle_labels, COUNT_OF(toggle_labels));
  }
  if (search.candidates == 1) {
    *number = (double)((const ValueLabel*)search.choice)->value;
  }
  return search.candidates == 1;
}

bool control_value_parse(const char* word, const ValueSyntax* syntax, ControlValue* value) {
  *value = (ControlValue){0};
  if (read_number(word, syntax, &value->number) || read_label(word, syntax, &value->number)) {
    return true;
  }
  const char* rest = word;
  int key = 0;
  if (syntax->is_frequency && note_name_scan(&rest, &key) && !*rest) {
    *value = (ControlValue){note_key_hz(key), true};
    return true;
  }
  return strcmp(syntax->unit, "s") == 0 && strchr(word, ':') &&
         clock_time_parse(word, &value->number);
}
