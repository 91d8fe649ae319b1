// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// One value for a control, as people write it: on the command line, or in an editor.

#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct {
  const char* label;
  float value;
} ValueLabel;

/// The ways in which a control's value may be written.
typedef struct {
  const char* unit; ///< "dB", "Hz", "ms", "s", "degrees" or any other; "" for none
  const ValueLabel* labels;
  size_t label_count;
  bool is_frequency; ///< Takes `1.5k` and `A2`
  bool is_toggle;    ///< Takes on, off, yes, no, true and false
} ValueSyntax;

typedef struct {
  double number;
  bool is_note; ///< Whether it was written as a note name
} ControlValue;

/// Reads a number, with or without the unit; a label; a note name for a frequency; or `m:ss` for
/// seconds. The range is for the caller to check.
bool control_value_parse(const char* word, const ValueSyntax* syntax, ControlValue* value);
