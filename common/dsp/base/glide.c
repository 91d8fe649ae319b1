// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/base/glide.h"

#include <math.h>
#include <stdbool.h>

/// Returns whether a new glide begins.
static bool begin(Glide* glide, double target, uint32_t grains) {
  if (target == glide->target && grains == glide->grains && grains > 0) {
    return false;
  }
  const double from = grains > 0 ? glide->value : target;
  *glide = (Glide){from, target, 1.0, 0.0, grains, from != target ? grains : 0};
  return glide->grains_left > 0;
}

void glide_linearly(Glide* glide, double target, uint32_t grains) {
  if (begin(glide, target, grains)) {
    glide->increment = (target - glide->value) / grains;
  }
}

void glide_geometrically(Glide* glide, double target, uint32_t grains) {
  if (begin(glide, target, grains)) {
    glide->factor = pow(target / glide->value, 1.0 / grains);
  }
}

// Automation takes small steps, and for those the first Padé approximant of the root will do.
void glide_nearly_geometrically(Glide* glide, double target, uint32_t grains) {
  const double rise = target - glide->value;
  const double sum = target + glide->value;
  if (fabs(rise) > 0.004 * sum) {
    glide_geometrically(glide, target, grains);
  } else if (begin(glide, target, grains)) {
    glide->factor = (grains * sum + rise) / (grains * sum - rise);
  }
}
