// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Hands the text to the command's parser, and words a refusal.

#include "controls/typed_value.h"

#include "controls/note_value.h"
#include "controls/reading.h"
#include "dsp/base/maths.h"
#include "text/number.h"
#include "text/text.h"

#include <stdio.h>
#include <string.h>

static const ValueLabel off_label = {"Off", (float)SILENT_DB};
static const ValueLabel no_beats_label = {"Off", 0.0f};
static const ValueLabel pan_labels[] = {{"Left", -100.0f}, {"L", -100.0f}, {"Centre", 0.0f},
                                        {"Center", 0.0f},  {"C", 0.0f},    {"R", 100.0f},
                                        {"Right", 100.0f}};

static bool is_in_per_cent(const Control* control) {
  return control->quantity == QUANTITY_SHARE || control->quantity == QUANTITY_PAN;
}

static ValueSyntax syntax_of(const Control* control) {
  ValueSyntax syntax = {is_in_per_cent(control) ? "%" : control->unit, control->labels,
                        control->label_count, control->quantity == QUANTITY_FREQUENCY,
                        control->kind == CONTROL_TOGGLE || control->kind == CONTROL_TRIGGER};
  if (control->quantity == QUANTITY_PAN) {
    syntax.labels = pan_labels;
    syntax.label_count = sizeof(pan_labels) / sizeof(pan_labels[0]);
  } else if (control_has_off(control) && control->label_count == 0) {
    syntax.labels = &off_label;
    syntax.label_count = 1;
  } else if (control->quantity == QUANTITY_BEATS) {
    syntax.labels = &no_beats_label;
    syntax.label_count = 1;
  }
  return syntax;
}

/// As in "30 left" or "30R".
static bool read_side(const char* text, double* number) {
  if (!number_scan(&text, number)) {
    return false;
  }
  text_skip(&text, " ");
  const bool is_left = text_is(text, "l") || text_is(text, "left");
  *number *= is_left ? -1.0 : 1.0;
  return is_left || text_is(text, "r") || text_is(text, "right");
}

static const char* example_for(const Control* control) {
  switch (control->quantity) {
  case QUANTITY_FREQUENCY:
    return "a frequency or a note, as in 440, 1.5k or A2";
  case QUANTITY_MILLISECONDS:
    return "a time, as in 20 or 1.5s";
  case QUANTITY_SECONDS:
    return "a time, as in 2.5, 20ms or 1:30";
  case QUANTITY_SHARE:
    return "a percentage, as in 50";
  case QUANTITY_PAN:
    return "a place, as in 30L, 30R or centre";
  case QUANTITY_BEATS:
    return "beats or a note value, as in 2, 1/8, 1/4. or 1/8T";
  default:
    return "a number";
  }
}

/// Whether the comma could as well part thousands, as in 1,000. It could not in 0,125 or 1:02,500.
static bool is_ambiguous(const char* text, const char* comma) {
  const char* first = comma;
  while (first > text && number_is_digit(first[-1])) {
    --first;
  }
  return first < comma && comma - first <= 3 && *first != '0' && !strchr(text, ':') &&
         strspn(comma + 1, "0123456789") == 3;
}

static bool parse(const Control* control, const char* text, ControlValue* parsed) {
  const ValueSyntax syntax = syntax_of(control);
  return control_value_parse(text, &syntax, parsed) ||
         (control->quantity == QUANTITY_PAN && read_side(text, &parsed->number)) ||
         (control->quantity == QUANTITY_BEATS && note_value_parse(text, &parsed->number));
}

static void refuse_text(const Control* control, const char* text, TypedValue* typed) {
  const char* const mark = strpbrk(text, ".,");
  if (number_has_decimal_comma(text) && strpbrk(mark + 1, ".,")) {
    snprintf(typed->complaint, sizeof(typed->complaint),
             "'%.40s' has more than one point or comma. Write nothing between the thousands.",
             text);
  } else {
    const bool names_unit = control->quantity == QUANTITY_LEVEL;
    snprintf(typed->complaint, sizeof(typed->complaint),
             "'%.40s' is not a value for %s. Write %s%s%s.", text, control->name,
             example_for(control), names_unit ? " in " : "", names_unit ? control->unit : "");
  }
}

/// A comma counts as a decimal point. Returns false with a complaint.
static bool read_text(const Control* control, const char* text, ControlValue* parsed,
                      TypedValue* typed) {
  if (parse(control, text, parsed)) {
    return true;
  }
  const char* const comma = strchr(text, ',');
  const int before = comma ? (int)(comma - text) : 0;
  char with_point[41];
  if (!comma ||
      snprintf(with_point, sizeof(with_point), "%.*s.%s", before, text, comma + 1) >=
          (int)sizeof(with_point) ||
      !parse(control, with_point, parsed)) {
    refuse_text(control, text, typed);
    return false;
  }
  if (is_ambiguous(text, comma)) {
    snprintf(typed->complaint, sizeof(typed->complaint),
             "'%.40s' is ambiguous. Write %s if the comma is a decimal point, or else %.*s%.20s.",
             text, with_point, before, text, comma + 1);
    return false;
  }
  return true;
}

TypedValue typed_value_read(const Control* control, const char* text) {
  TypedValue typed = {0};
  ControlValue parsed;
  if (!read_text(control, text, &parsed, &typed)) {
    return typed;
  }
  typed.value = is_in_per_cent(control) ? parsed.number / 100.0 : parsed.number;
  const double held = clamp(typed.value, control->minimum, control->maximum);
  if (fabs(typed.value - held) > 1e-9 * fabs(held)) {
    const Reading lowest = control_has_off(control)
                               ? reading_number(control->minimum, 0, control->unit)
                               : reading_of(control, control->minimum);
    snprintf(typed.complaint, sizeof(typed.complaint),
             "'%.40s' is out of range. %s goes from %.30s to %.30s.", text, control->name,
             reading_caption(lowest).text,
             reading_caption(reading_of(control, control->maximum)).text);
  } else if (control->kind != CONTROL_NUMBER && typed.value != floor(typed.value)) {
    snprintf(typed.complaint, sizeof(typed.complaint), "%s takes whole numbers.", control->name);
  } else {
    typed.is_valid = true;
  }
  return typed;
}
