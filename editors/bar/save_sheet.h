// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Takes the name for a preset, and asks before it replaces one.

#pragma once

#include "bar/bar_layout.h"
#include "bar/session.h"

enum { PRESET_NAME_BYTES = 256 };

typedef struct {
  Form* form;
  BarSession* session;
  char name[PRESET_NAME_BYTES];
  bool is_selected; ///< So the next character replaces the name
  bool is_asking;   ///< Whether to replace the preset that has this name
  SavePart hot_part;
  SavePart default_part; ///< The button that Enter presses
} SaveSheet;

/// `sheet` is the state of the form's sheet until that closes.
void save_sheet_open(SaveSheet* sheet, BarSession* session);
