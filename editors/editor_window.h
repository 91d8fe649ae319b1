// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// An editor in its window, for a host of any format.

#pragma once

#include "editor/editor.h"
#include "window/window.h"

typedef struct {
  const Description* plugin;
  Editor* editor;
  NativeWindow* window;
  WindowPlan plan;
  bool is_exposed;
} EditorWindow;

/// Takes zeroed memory. Returns why it failed, or NULL. It needs closing either way.
const char* editor_window_init(EditorWindow* self, const Description* plugin, EditorHost host);
void editor_window_close(EditorWindow* self);

/// Plans its size, which fits the screen. With a NaN, it takes the desktop's scale.
void editor_window_scale(EditorWindow* self, double scale);

/// Returns the system's handle of the window, or 0.
uintptr_t editor_window_open(EditorWindow* self, uintptr_t parent);

void editor_window_show(EditorWindow* self, bool is_shown);

/// On a steady clock.
double editor_window_seconds(void);

/// Takes the user's input, and draws what has changed. Returns false once the window is closed.
bool editor_window_update(EditorWindow* self);
