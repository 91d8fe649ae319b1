// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// How a control's value follows its travel, which runs from place 0 to place 1.

#pragma once

#include "controls/description.h"

double taper_position(const Control* control, double value);

/// Rounded to a figure that can be shown in full: a round one, unless `is_fine`.
double taper_value(const Control* control, double position, bool is_fine);

/// The value some notches of the wheel away. It differs from `value`, but at the end of the range.
double taper_step(const Control* control, double value, int notches, bool is_fine);
