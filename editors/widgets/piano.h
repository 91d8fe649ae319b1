// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The 88 keys of a piano, which the pointer plays one at a time.

#pragma once

#include "widgets/form.h"

/// MIDI's numbers. No piano has the key 0.
enum { NO_KEY = 0, LOWEST_KEY = 21, HIGHEST_KEY = 108 };

/// Starts zeroed, but for its form.
typedef struct {
  Form* form;
  int hot_key; ///< Under the pointer
  int sounding_key;
  bool is_held;        ///< The button went down on a key, and is still down
  double earliest_end; ///< Of the note, in seconds. Infinity until the next step in time
} Piano;

Box piano_key_box(Box keys, int key);

/// Takes all input from the pointer, wherever that is, in points.
void piano_input(Piano* piano, const InputEvent* input);

/// Ends a note whose button is up, once it has lasted long enough to be heard.
void piano_advance(Piano* piano);

/// Ends the note at once, if there is one.
void piano_lift(Piano* piano);

void draw_piano(const Piano* piano, Painter* painter);
