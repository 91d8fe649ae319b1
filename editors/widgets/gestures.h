// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Tells the host of the user's changes, each between a touch and its release.

#pragma once

#include "widgets/form.h"

void gesture_hold(Form* form, const Control* control);
void gesture_release(Form* form, const Control* control);

/// Outside a hold, the gesture lasts a moment longer, so that a run of steps makes one.
void gesture_set(Form* form, const Control* control, double value);
void gesture_step(Form* form, const Widget* widget, int notches, bool is_fine);
void gestures_advance(Form* form, double seconds);
