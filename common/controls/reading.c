// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Formats each quantity in its usual unit.

#include "controls/reading.h"

#include "controls/note_value.h"
#include "dsp/base/maths.h"

#include <stdio.h>
#include <string.h>

Reading reading_text(const char* text, const char* unit) {
  Reading reading;
  snprintf(reading.number, sizeof(reading.number), "%.39s", text);
  snprintf(reading.unit, sizeof(reading.unit), "%s", unit);
  return reading;
}

/// Through integers, as printf would write the locale's decimal comma, which cannot be typed back.
static Reading fixed_point(double value, int decimals, int min_decimals, const char* unit) {
  long long digits = llround(clamp(fabs(value), 0.0, 1e12) * pow(10.0, decimals));
  for (; decimals > min_decimals && digits % 10 == 0; --decimals) {
    digits /= 10;
  }
  const long long one = llround(pow(10.0, decimals));
  Reading reading = reading_text("", unit);
  snprintf(reading.number, sizeof(reading.number), "%s%lld%s%.*d",
           value < 0.0 && digits > 0 ? MINUS_SIGN : "", digits / one, decimals > 0 ? "." : "",
           decimals, (int)(digits % one));
  return reading;
}

Reading reading_number(double value, int decimals, const char* unit) {
  return fixed_point(value, decimals, 0, unit);
}

Reading reading_fixed(double value, int decimals, const char* unit) {
  return fixed_point(value, decimals, decimals, unit);
}

static Reading significant(double value, int digits, int max_decimals, const char* unit) {
  const double decimals = digits - 1 - floor(log10(fmax(fabs(value), 1e-9)));
  return reading_number(value, (int)clamp(decimals, 0.0, max_decimals), unit);
}

Reading reading_level(double db, const char* unit) {
  return db > SILENT_DB ? fixed_point(db, 1, 1, unit) : reading_text(NO_READING, "");
}

Reading reading_hz(double hz) {
  return fabs(hz) >= 999.95 ? significant(hz / 1000.0, 4, 3, "kHz")
                            : significant(hz, 4, fabs(hz) < 1.0 ? 3 : 2, "Hz");
}

Reading reading_clock(double seconds) {
  const int whole = (int)lround(clamp(seconds, 0.0, 1e9));
  Reading reading = reading_text("", "");
  if (whole >= 3600) {
    snprintf(reading.number, sizeof(reading.number), "%d:%02d:%02d", whole / 3600, whole / 60 % 60,
             whole % 60);
  } else {
    snprintf(reading.number, sizeof(reading.number), "%d:%02d", whole / 60, whole % 60);
  }
  return reading;
}

Reading reading_seconds(double seconds) {
  if (seconds >= 59.95) {
    return reading_clock(seconds);
  }
  return seconds >= 0.9995 ? significant(seconds, 3, 2, "s")
                           : significant(1000.0 * seconds, 3, 3, "ms");
}

Reading reading_signed(Reading reading) {
  const bool is_positive = strspn(reading.number, "0123456789") > 0 &&
                           reading.number[strspn(reading.number, "0.")] != '\0';
  if (is_positive) {
    memmove(reading.number + 1, reading.number, sizeof(reading.number) - 2);
    reading.number[0] = '+';
  }
  return reading;
}

Reading reading_note(double hz) {
  static const char* const names[] = {"C",  "C#", "D",  "D#", "E",  "F",
                                      "F#", "G",  "G#", "A",  "A#", "B"};
  const double pitch = 69.0 + 12.0 * log2(hz / 440.0);
  const int key = (int)lround(clamp(pitch, -1.0, 200.0));
  if (key < 0) {
    return reading_text(NO_READING, "");
  }
  const Reading cents = reading_signed(reading_number(100.0 * (pitch - key), 0, ""));
  Reading reading;
  snprintf(reading.number, sizeof(reading.number), "%s%d", names[key % 12], key / 12 - 1);
  snprintf(reading.unit, sizeof(reading.unit), "%.8s cents", cents.number);
  return reading;
}

Reading reading_beats(double beats) {
  const char* const name = note_value_name(beats);
  return name ? reading_text(name, "") : reading_number(beats, 3, "beats");
}

static Reading reading_pan(double pan) {
  if (fabs(pan) < 0.0005) {
    return reading_text("Centre", "");
  }
  return reading_number(100.0 * fabs(pan), 1, pan < 0.0 ? "left" : "right");
}

static Reading reading_of_number(const Control* control, double value) {
  switch (control->quantity) {
  case QUANTITY_SHARE:
    return reading_number(100.0 * value, 1, "%");
  case QUANTITY_PAN:
    return reading_pan(value);
  case QUANTITY_LEVEL:
    return reading_level(value, control->unit);
  case QUANTITY_FREQUENCY:
    return reading_hz(value);
  case QUANTITY_MILLISECONDS:
    return reading_seconds(value / 1000.0);
  case QUANTITY_SECONDS:
    return value == 0.0 ? reading_text("0", "s") : reading_seconds(value);
  case QUANTITY_ANGLE:
    return reading_text(reading_caption(reading_number(value, 1, "\u00B0")).text, "");
  case QUANTITY_INTERVAL:
  case QUANTITY_CENTS:
    return reading_number(value, 2, control->unit);
  case QUANTITY_BEATS:
    return reading_beats(value);
  default:
    return significant(value, 3, 4, control->unit);
  }
}

Reading reading_of(const Control* control, double value) {
  for (size_t i = 0; i < control->label_count; ++i) {
    if ((double)control->labels[i].value == value) {
      return reading_text(control->labels[i].label, "");
    }
  }
  if (control->kind == CONTROL_TOGGLE || control->kind == CONTROL_TRIGGER) {
    return reading_text(value > 0.0 ? "On" : "Off", "");
  }
  if (control_has_off(control) && !control->is_output && value <= SILENT_DB) {
    return reading_text("Off", "");
  }
  const Reading reading = reading_of_number(control, value);
  const bool is_offset = control->quantity == QUANTITY_LEVEL ||
                         control->quantity == QUANTITY_INTERVAL ||
                         control->quantity == QUANTITY_CENTS;
  return is_offset && control->minimum < 0.0 ? reading_signed(reading) : reading;
}

Caption reading_caption(Reading reading) {
  const bool has_gap = *reading.unit && strcmp(reading.unit, "\u00B0") != 0;
  Caption caption;
  snprintf(caption.text, sizeof(caption.text), "%s%s%s", reading.number, has_gap ? " " : "",
           reading.unit);
  return caption;
}

bool reading_equals(const Reading* a, const Reading* b) {
  return strcmp(a->number, b->number) == 0 && strcmp(a->unit, b->unit) == 0;
}
