// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Hands the text to the command's parser, and words a refusal.

#include "controls/typed_value.h"

#include "controls/reading.h"
#include "dsp/base/maths.h"
#include "text/number.h"
#include "text/text.h"

#include <stdio.h>

static const ValueLabel off_label = {"Off", (float)SILENT_DB};
static const ValueLabel pan_labels[] = {{"Left", -100.0f}, {"L", -100.0f}, {"Centre", 0.0f},
                                        {"Center", 0.0f},  {"C", 0.0f},    {"R", 100.0f},
                                        {"Right", 100.0f}};

static bool is_in_per_cent(const Control* control) {
  return control->quantity == QUANTITY_SHARE || control->quantity == QUANTITY_PAN;
}

static ValueSyntax syntax_of(const Control* control) {
  ValueSyntax syntax = {is_in_per_cent(control) ? "%" : control->unit, control->labels,
                        control->label_count, control->quantity == QUANTITY_FREQUENCY, false};
  if (control->quantity == QUANTITY_PAN) {
    syntax.labels = pan_labels;
    syntax.label_count = sizeof(pan_labels) / sizeof(pan_labels[0]);
  } else if (control_has_off(control) && control->label_count == 0) {
    syntax.labels = &off_label;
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
  default:
    return "a number";
  }
}

static void refuse_text(const Control* control, const char* text, TypedValue* typed) {
  if (number_has_decimal_comma(text)) {
    snprintf(typed->complaint, sizeof(typed->complaint),
             "'%.40s' has a comma. Write a decimal point, and nothing between the thousands.",
             text);
  } else {
    const bool names_unit = control->quantity == QUANTITY_LEVEL;
    snprintf(typed->complaint, sizeof(typed->complaint),
             "'%.40s' is not a value for %s. Write %s%s%s.", text, control->name,
             example_for(control), names_unit ? " in " : "", names_unit ? control->unit : "");
  }
}

TypedValue typed_value_read(const Control* control, const char* text) {
  TypedValue typed = {0};
  const ValueSyntax syntax = syntax_of(control);
  ControlValue parsed;
  if (!control_value_parse(text, &syntax, &parsed) &&
      !(control->quantity == QUANTITY_PAN && read_side(text, &parsed.number))) {
    refuse_text(control, text, &typed);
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
