// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A setting's value over time: steady, a ramp `A..B`, or breakpoints `A@0,B@30`.

#pragma once

#include "base/arena.h"
#include "base/error.h"
#include "host/plugin.h"

typedef struct {
  double time_s;
  double value;
} Breakpoint;

typedef enum {
  CURVE_STRAIGHT,
  CURVE_PITCH, ///< Even in semitones, where every value is a note name.
  CURVE_STEPS, ///< Holds each value until the next, for a switch.
} CurveShape;

typedef struct {
  Breakpoint* points; ///< In order of time.
  size_t count;       ///< 1 for a steady value.
  CurveShape shape;
  bool spans_length; ///< A ramp: its times run from 0 to 1 until curve_stretch().
} Curve;

/// Reads and checks a setting's value for `port`. The points go into `arena`.
bool curve_parse(Curve* curve, const char* text, const Port* port, Arena* arena, Error* error);

/// Checks every point as value_check() does.
bool curve_check(const Curve* curve, const Port* port, double rate, Error* error);

/// Fits a ramp to the length of the piece.
void curve_stretch(Curve* curve, double length_s);

/// Holds the first value before the first point, and the last after the last. Real-time safe.
double curve_at(const Curve* curve, double time_s);
