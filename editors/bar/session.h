// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What the bar does to a form's settings: presets, undo, and the two sides of A/B.

#pragma once

#include "base/arena.h"
#include "presets/library.h"
#include "presets/undo.h"
#include "widgets/form.h"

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
  Form* form;
  PresetLibrary library;
  Arena paths; ///< For the steps and the sides
  SessionStatus status;
  unsigned revision;   ///< Of the form, when the status was worked out
  bool is_stale;       ///< The status must be worked out again
  bool has_two_sides;  ///< Until B is first used, it follows A
  bool is_applying;    ///< So the changes are no gestures of the user's
  bool is_new_input;   ///< No gesture has begun since the last key or pointer event
  UndoStep* open_step; ///< The one that the present gesture adds to, or NULL
  int side;
  ComparedSide sides[2];
} BarSession;

/// The form is to get this, so that the user's changes become steps to undo.
ChangeListener session_listener(BarSession* session);

/// Takes zeroed memory.
void session_init(BarSession* session, Form* form);
void session_free(BarSession* session);

/// Returns whether the status is new. It costs nothing while the settings rest.
bool session_update(BarSession* session);

/// A key or the pointer has done something, so the next gesture starts a step of its own.
void session_note_input(BarSession* session);

/// Reads the user's presets again, and brings the status up to date.
void session_refresh(BarSession* session);

void session_load(BarSession* session, const EditorPreset* preset);

/// Goes round the list. Negative steps go back.
void session_step(BarSession* session, int steps);

/// As library_save(), with the present settings. It shows an error if it fails.
bool session_save(BarSession* session, const char* name, const EditorPreset* replaced);

void session_undo(BarSession* session, UndoDirection direction);
void session_choose_side(BarSession* session, int side);

/// To the other side, where it is a step to undo.
void session_copy_side(BarSession* session);
