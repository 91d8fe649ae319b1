// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Values as text, with no more digits than mean something. The host's locale plays no part.

#pragma once

#include "controls/description.h"

#define MINUS_SIGN "\u2212"
#define NO_READING "\u2013"

typedef struct {
  char number[40];
  char unit[24];
} Reading;

Reading reading_of(const Control* control, double value);

Reading reading_text(const char* text, const char* unit);

/// With up to so many decimals: zeros at the end are dropped.
Reading reading_number(double value, int decimals, const char* unit);

/// With just so many.
Reading reading_fixed(double value, int decimals, const char* unit);

/// Always with one decimal, so that a meter's figure stands still. Silence has no reading.
Reading reading_level(double db, const char* unit);

Reading reading_hz(double hz);
Reading reading_seconds(double seconds);
Reading reading_beats(double beats);

/// `m:ss` or `h:mm:ss`.
Reading reading_clock(double seconds);

/// The nearest note, with how far off it the pitch is as the unit.
Reading reading_note(double hz);

/// With a plus sign, if it is above zero.
Reading reading_signed(Reading reading);

typedef struct {
  char text[sizeof(Reading)];
} Caption;

/// The number and the unit in one string.
Caption reading_caption(Reading reading);

bool reading_equals(const Reading* a, const Reading* b);
