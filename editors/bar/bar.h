// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The bar in every editor's header: undo and redo, the presets, and A/B.

#pragma once

#include "bar/bar_layout.h"
#include "widgets/editor.h"

enum { PRESET_NAME_BYTES = 256 };

typedef struct {
  long first_row; ///< Of those in view
  long hot_row;   ///< Or -1
  bool holds_thumb;
} PresetList;

typedef struct {
  char name[PRESET_NAME_BYTES];
  bool is_selected; ///< So the next character replaces the name
  bool is_asking;   ///< Whether to replace the preset that has this name
  SavePart hot_part;
  SavePart default_part; ///< The button that Enter presses
} SaveSheet;

typedef struct {
  BarPart hot_part;
  BarPart open_part; ///< The one that opened the last sheet
  PresetList list;
  SaveSheet save;
} EditorBar;

// bar.c. The first two return whether the input was the bar's.

bool bar_pointer(Editor* editor, const InputEvent* input, double x, double y);
bool bar_key(Editor* editor, const InputEvent* input);
void bar_advance(Editor* editor);

/// For the part under the pointer, which must be one.
const char* bar_help(const Editor* editor, const char** subject);

/// Whether that part's sheet is open.
bool bar_is_open(const Editor* editor, BarPart part);
void bar_close_sheet(Editor* editor);

/// Escape, or Ctrl-W, since Carla keeps Escape for itself.
bool bar_is_cancel_key(const InputEvent* input);

// preset_list.c and save_sheet.c

void preset_list_open(Editor* editor);
void save_sheet_open(Editor* editor);

// bar_drawing.c

void draw_bar(const Editor* editor, Painter* painter);
void draw_preset_list(const Editor* editor, Painter* painter);
void draw_save_sheet(const Editor* editor, Painter* painter);
