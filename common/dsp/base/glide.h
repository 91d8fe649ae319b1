// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A value in double precision that moves once a grain, for hours if need be. Real-time safe.

#pragma once

#include "dsp/base/frames.h"

typedef struct {
  double value;
  double target;
  double factor;
  double increment;
  uint32_t grains;
  uint32_t grains_left;
} Glide;

static inline uint32_t grains_in(double seconds, double rate) {
  return frames_in(seconds, rate / GRAIN);
}

// A new target or a new duration starts a glide from the present value; 0 grains is a jump.

void glide_linearly(Glide* glide, double target, uint32_t grains);

/// By equal ratios, as pitch is heard. Both ends must be above 0.
void glide_geometrically(Glide* glide, double target, uint32_t grains);

/// The same to within 5e-8, and far quicker for a small step.
void glide_nearly_geometrically(Glide* glide, double target, uint32_t grains);

/// Moves on by one grain, and returns the new value.
static inline double glide_advance(Glide* glide) {
  if (glide->grains_left > 0) {
    --glide->grains_left;
    glide->value =
        glide->grains_left > 0 ? glide->value * glide->factor + glide->increment : glide->target;
  }
  return glide->value;
}
