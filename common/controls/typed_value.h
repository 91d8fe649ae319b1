// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Reads what was typed into a control, in the unit that the control shows.

#pragma once

#include "controls/description.h"

typedef struct {
  bool is_valid;
  double value;
  char complaint[200]; ///< If it is not valid: why, and what would be
} TypedValue;

TypedValue typed_value_read(const Control* control, const char* text);
