// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The bar in every editor's header: undo and redo, the presets, and A/B.

#pragma once

#include "bar/preset_list.h"
#include "bar/save_sheet.h"

typedef struct {
  Form* form;
  BarSession session;
  BarPart hot_part;
  PresetList list;
  SaveSheet save;
} EditorBar;

/// Takes zeroed memory, and a form that has the listener of the bar's session.
void bar_init(EditorBar* bar, Form* form);
void bar_free(EditorBar* bar);

// These two return whether the input was the bar's.
bool bar_pointer(EditorBar* bar, const InputEvent* input);
bool bar_key(EditorBar* bar, const InputEvent* input);

void bar_advance(EditorBar* bar);

/// For the part under the pointer, which must be one.
Help bar_help(const EditorBar* bar);

/// Whether that part's sheet is open.
bool bar_is_open(const EditorBar* bar, BarPart part);
