// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The parts of an editor that have to be drawn again.

#pragma once

#include "draw/box.h"

#include <stddef.h>

enum { MOST_DAMAGED = 12 };

/// Starts zeroed.
typedef struct {
  Box boxes[MOST_DAMAGED];
  size_t count;
} Damage;

/// Boxes that meet are merged, so that nothing is drawn twice.
void damage_add(Damage* damage, Box box);
