// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The user's changes, in steps. A step takes back only what is still as it left it, so whatever
// the host has changed since then stays.

#pragma once

#include "presets/preset.h"

enum { MAX_UNDO_STEPS = 200 };

typedef enum { UNDO, REDO } UndoDirection;

typedef struct {
  EditorSettings before;
  EditorSettings after;
} UndoStep;

/// Starts zeroed.
typedef struct {
  size_t count;
  size_t done; ///< The rest can be redone
  UndoStep steps[MAX_UNDO_STEPS];
} UndoStack;

/// Forgets what could be redone, and the oldest step if it must. Returns the new step.
UndoStep* undo_push(UndoStack* stack, const EditorSettings* before, const EditorSettings* after);

bool undo_can_move(const UndoStack* stack, UndoDirection direction, const EditorSettings* now);

/// Moves past the nearest step that changes anything, and gives that change. False if none does.
bool undo_move(UndoStack* stack, UndoDirection direction, const EditorSettings* now,
               EditorSettings* change);

/// Whether `change` would do anything to `now`.
bool settings_differ(const EditorSettings* now, const EditorSettings* change);
