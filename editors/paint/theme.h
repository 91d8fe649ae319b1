// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The colours that all editors share. Each text colour has a contrast of 4.5 or more on each
// ground.

#pragma once

#include <stdint.h>

/// As 0xRRGGBB.
typedef uint32_t Colour;

enum {
  // Grounds, from the deepest up
  COLOUR_WELL = 0x0B0E12,
  COLOUR_PAGE = 0x14181D,
  COLOUR_CARD = 0x1D222A,
  COLOUR_RAISED = 0x2A313B,

  // Lines
  COLOUR_FAINT_RULE = 0x151A21,
  COLOUR_RULE = 0x212831,
  COLOUR_TRACK = 0x363F4B,
  COLOUR_DIMMED = 0x566170,

  // Text
  COLOUR_MUTED = 0x939EAB,
  COLOUR_LABEL = 0xBAC3CE,
  COLOUR_TEXT = 0xF2F5F7,
  COLOUR_ALERT = 0xFF8577,

  // Second voices in a picture, as in the inline displays
  COLOUR_TEAL = 0x4FD6C0,
  COLOUR_AMBER = 0xFFB347,
};

static inline Colour colour_mix(Colour from, Colour to, double share) {
  Colour mixed = 0;
  for (unsigned shift = 0; shift < 24; shift += 8) {
    const double part = (1.0 - share) * (from >> shift & 0xFFU) + share * (to >> shift & 0xFFU);
    mixed |= (Colour)part << shift;
  }
  return mixed;
}
