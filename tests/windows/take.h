// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A take: a plugin played in a way that a number fixes, and all that it gave. The playing uses
// exact arithmetic alone, so it is the same on every system.

#pragma once

#include "slot.h"

#include <stdio.h>

enum { TAKES = 16, TAKE_FRAMES = 16384, TAKE_WIDTH = 120, TAKE_HEIGHT = 60 };

typedef struct {
  float sound[2][TAKE_FRAMES];
  float controls[MAX_CONTROLS]; ///< At the end, for the sake of the outputs
  uint8_t pixels[TAKE_HEIGHT][TAKE_WIDTH * 4];
} Take;

/// In the pool. Number 0 is at the defaults. The others have random settings, which then move.
const Take* take_play(const Subject* subject, unsigned number);

/// Opens the file of a plugin's takes on this CPU path, in the folder that OSCILLADE_TAKES names.
/// The pool closes it.
FILE* take_file(const Subject* subject, const char* mode);
