// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What the bar does to an editor's settings: presets, undo, and the two sides of A/B.

#pragma once

#include "base/arena.h"
#include "presets/library.h"
#include "presets/undo.h"
#include "widgets/editor.h"

typedef struct {
  EditorSettings settings; ///< As the side was left. Only its preset is kept up while it plays
  UndoStack undo;
} ComparedSide;

/// What the bar shows.
typedef struct {
  const EditorPreset* preset; ///< Or NULL
  bool is_modified;
  bool can_move[2]; ///< By UndoDirection
  bool sides_differ;
  int side;
} SessionStatus;

typedef struct {
  PresetLibrary library;
  Arena paths; ///< For the steps and the sides
  SessionStatus status;
  bool is_stale;       ///< The status must be worked out again
  bool has_two_sides;  ///< Until B is first used, it follows A
  bool is_applying;    ///< So the changes are no gestures of the user's
  bool is_new_input;   ///< No gesture has begun since the last key or pointer event
  UndoStep* open_step; ///< The one that the present gesture adds to, or NULL
  int side;
  ComparedSide sides[2];
} BarSession;

void session_init(BarSession* session, const Description* plugin);
void session_free(BarSession* session);

/// Returns whether the status is new. It costs nothing while the settings rest.
bool session_update(Editor* editor);

// The user's changes, each just before it is made.

void session_note_gesture(Editor* editor, const Control* control);
void session_note_value(Editor* editor, const Control* control, double value);
void session_note_file(Editor* editor, const char* path);

void session_load(Editor* editor, const EditorPreset* preset);

/// Goes round the list. Negative steps go back.
void session_step(Editor* editor, int steps);

/// As library_save(), with the present settings. It complains if it fails.
bool session_save(Editor* editor, const char* name, const EditorPreset* replaced);

void session_undo(Editor* editor, UndoDirection direction);
void session_choose_side(Editor* editor, int side);

/// To the other side, where it is a step to undo.
void session_copy_side(Editor* editor);
