// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A plugin's editor, with no window: values and input go in, pixels and new values come out.
// Editors share nothing. Each is for one thread at a time.

#pragma once

#include "bar/bar.h"
#include "widgets/piano.h"

typedef struct {
  Form form;
  EditorBar bar;
  Piano piano;

  Fonts fonts;
  TextObserver observer;
  Layer frame;
  Layer still; ///< What the panel's draw() gave
} Editor;

/// The least share of its natural size at which an editor is still easy to read.
#define EDITOR_MIN_ZOOM 0.8

/// NULL if memory runs out. It has no pixels until it is given a size.
Editor* editor_new(const Description* plugin, const Panel* panel, EditorHost host);

/// Ends any gesture and any note first.
void editor_free(Editor* editor);

/// In points.
Box editor_natural_size(const Editor* editor);

/// In pixels. Everything grows with the window, and the picture takes what is left over.
void editor_resize(Editor* editor, int width, int height);

/// A value from the host, which may be anything. It is never sent back.
void editor_set(Editor* editor, uint32_t port, float value);
void editor_set_file(Editor* editor, const FileStatus* file);

/// A message of the plugin's feed, which may hold anything.
void editor_feed(Editor* editor, const void* bytes, uint32_t size);

/// Returns false for a key that is the host's.
bool editor_input(Editor* editor, const InputEvent* input);

/// Moves the meters, and ends gestures that have paused. `seconds` is on a steady clock.
void editor_advance(Editor* editor, double seconds);

/// Goes before editor_paint(): moves the pixels that scroll, and returns the number of shifts.
size_t editor_scroll(Editor* editor, Shift shifts[MAX_SCROLLS]);

/// Draws what has changed, and returns the number of areas: 0 for an editor at rest.
size_t editor_paint(Editor* editor, Area changed[MAX_DAMAGED]);

Pixels editor_pixels(const Editor* editor);
Pointer editor_pointer(const Editor* editor);
bool editor_wants_keyboard(const Editor* editor);
