// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Logarithmic and power-law tapers, and the resolution of each quantity.

#include "controls/taper.h"

#include "controls/note_value.h"
#include "dsp/base/maths.h"

/// A power above 1 gives more travel to the values near the origin.
typedef struct {
  double origin;
  double power;
} TaperLaw;

static TaperLaw curve_of(const Control* control) {
  if (control_has_off(control)) {
    return (TaperLaw){control->minimum, 0.4};
  }
  const bool is_time =
      control->quantity == QUANTITY_MILLISECONDS || control->quantity == QUANTITY_SECONDS;
  if (is_time) {
    return (TaperLaw){0.0, control->maximum >= 1000.0 ? 4.0 : 2.0};
  }
  if (control->quantity == QUANTITY_CENTS) {
    return (TaperLaw){0.0, control->maximum > 100.0 ? 3.0 : 1.0}; // A vibrato takes only a few
  }
  if (control->quantity == QUANTITY_FREQUENCY) {
    // A range that starts at 0 for off has no logarithm, and a cube comes close to one.
    const bool has_off = control->label_count > 0 && control->minimum == 0.0;
    const bool is_beat = control->minimum < 0.0;
    if (has_off || is_beat) {
      return (TaperLaw){0.0, has_off ? 3.0 : 2.0};
    }
  }
  return (TaperLaw){0.0, 1.0};
}

static double signed_power(double x, double power) {
  return copysign(pow(fabs(x), power), x);
}

/// A frequency that runs from an LFO's to ultrasound leaves most of its travel to the audible
/// octaves. This scales the others, in a logarithm.
static double scale_inaudible(const Control* control, double logarithm, double factor) {
  const bool is_wide = control->quantity == QUANTITY_FREQUENCY && control->minimum < 1.0;
  const double audible = is_wide ? clamp(logarithm, log(20.0), log(20000.0)) : logarithm;
  return audible + factor * (logarithm - audible);
}

static const double inaudible_scale = 0.4;

/// Onto the scale along which the travel is even.
static double straighten(const Control* control, double value) {
  if (control->quantity == QUANTITY_BEATS) {
    return note_value_position(value);
  }
  const TaperLaw curve = curve_of(control);
  return control->is_logarithmic ? scale_inaudible(control, log(value), inaudible_scale)
                                 : signed_power(value - curve.origin, 1.0 / curve.power);
}

static double bend(const Control* control, double straight) {
  const TaperLaw curve = curve_of(control);
  return control->is_logarithmic ? exp(scale_inaudible(control, straight, 1.0 / inaudible_scale))
                                 : curve.origin + signed_power(straight, curve.power);
}

double taper_position(const Control* control, double value) {
  const double low = straighten(control, control->minimum);
  const double high = straighten(control, control->maximum);
  const double held = clamp(value, control->minimum, control->maximum);
  return clamp((straighten(control, held) - low) / (high - low), 0.0, 1.0);
}

static double last_digit(double value, int digits, double finest) {
  return fmax(finest, pow(10.0, floor(log10(fmax(fabs(value), finest))) + 1 - digits));
}

static double resolution(const Control* control, double value, bool is_fine) {
  if (control->kind != CONTROL_NUMBER) {
    return 1.0;
  }
  switch (control->quantity) {
  case QUANTITY_SHARE:
  case QUANTITY_PAN:
    return is_fine ? 0.001 : 0.01;
  case QUANTITY_LEVEL:
    return 0.1;
  case QUANTITY_FREQUENCY:
    return last_digit(value, 3 + is_fine, 0.01);
  case QUANTITY_MILLISECONDS:
    return last_digit(value, 2 + is_fine, 0.01);
  case QUANTITY_SECONDS:
    return value >= 60.0 ? 1.0 : last_digit(value, 2 + is_fine, 0.001);
  case QUANTITY_BEATS:
    return last_digit(value, 3, 0.01);
  case QUANTITY_ANGLE:
  case QUANTITY_CENTS:
    return is_fine ? 0.1 : 1.0;
  case QUANTITY_INTERVAL:
    return is_fine ? 0.01 : 1.0;
  default:
    return last_digit(control->maximum - control->minimum, 3, 1e-6);
  }
}

static double snap(const Control* control, double value, double step) {
  return clamp(step * round(value / step), control->minimum, control->maximum);
}

double taper_value(const Control* control, double position, bool is_fine) {
  if (position <= 0.0 || position >= 1.0) {
    return position <= 0.0 ? control->minimum : control->maximum;
  }
  if (control->quantity == QUANTITY_BEATS) {
    const double beats = note_value_at(position, is_fine);
    return is_fine ? snap(control, beats, resolution(control, beats, true)) : beats;
  }
  const double low = straighten(control, control->minimum);
  const double value =
      bend(control, low + position * (straighten(control, control->maximum) - low));
  return snap(control, value, resolution(control, value, is_fine));
}

double taper_step(const Control* control, double value, int notches, bool is_fine) {
  if (control->quantity == QUANTITY_BEATS && !is_fine) {
    return note_value_step(value, notches);
  }
  const bool is_level = control->quantity == QUANTITY_LEVEL;
  const double step = is_level && !is_fine ? 0.5 : resolution(control, value, is_fine);
  const double least = snap(control, value + notches * step, step);
  if (is_fine || is_level || control->kind != CONTROL_NUMBER) {
    return least;
  }
  const double moved = taper_value(control, taper_position(control, value) + 0.01 * notches, false);
  return notches > 0 ? fmax(moved, least) : fmin(moved, least);
}
