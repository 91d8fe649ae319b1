// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The list of presets that drops from the bar.

#pragma once

#include "bar/session.h"

typedef struct {
  Form* form;
  BarSession* session;
  long first_row; ///< Of those in view
  long hot_row;   ///< Or -1
  bool holds_thumb;
} PresetList;

/// `list` is the state of the form's sheet until that closes.
void preset_list_open(PresetList* list, BarSession* session);
