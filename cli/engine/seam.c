// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "engine/seam.h"

#include "base/counts.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { ORDER = 32, NEAR_FRAMES = 512 };

/// The second difference, which shows a jump and a corner alike.
static float sharpest_bend(const float* samples, size_t frames) {
  float sharpest = 0.0f;
  for (size_t i = 2; i < frames; ++i) {
    sharpest = fmaxf(sharpest, fabsf(samples[i] - 2.0f * samples[i - 1] + samples[i - 2]));
  }
  return sharpest;
}

bool seam_clicks(const float* end, const float* start, size_t frames) {
  if (frames < 4) {
    return false;
  }
  const size_t near = at_most(frames, NEAR_FRAMES);
  const float joint[] = {end[frames - 2], end[frames - 1], start[0], start[1]};
  const float usual = fmaxf(sharpest_bend(end + frames - near, near), sharpest_bend(start, near));
  return sharpest_bend(joint, COUNT_OF(joint)) > 1.5f * usual;
}

/// Burg's method, whose filter is always stable. Both errors start as the signal.
static void fit_predictor(double* forward, double* backward, size_t frames,
                          double filter[ORDER + 1]) {
  for (size_t order = 1; order <= at_most(frames / 2, ORDER); ++order) {
    double cross = 0.0;
    double power = 1e-30;
    for (size_t i = order; i < frames; ++i) {
      cross += forward[i] * backward[i - 1];
      power += forward[i] * forward[i] + backward[i - 1] * backward[i - 1];
    }
    const double reflection = -2.0 * cross / power;
    for (size_t i = frames - 1; i >= order; --i) {
      backward[i] = backward[i - 1] + reflection * forward[i];
      forward[i] += reflection * backward[i - 1];
    }
    double before[ORDER + 1];
    memcpy(before, filter, sizeof(before));
    for (size_t k = 1; k <= order; ++k) {
      filter[k] += reflection * before[order - k];
    }
  }
}

bool seam_smooth(const float* end, float* start, size_t frames) {
  double* const wave = calloc(4 * frames, sizeof(double));
  if (!wave) {
    return false;
  }
  double* const forward = wave + 2 * frames;
  double* const backward = wave + 3 * frames;
  for (size_t i = 0; i < frames; ++i) {
    wave[i] = forward[i] = backward[i] = (double)end[i];
  }
  double filter[ORDER + 1] = {1.0};
  fit_predictor(forward, backward, frames, filter);

  const size_t fade_frames = frames / 2;
  for (size_t i = 0; i < fade_frames; ++i) {
    for (size_t k = 1; k <= at_most(frames, ORDER); ++k) {
      wave[frames + i] -= filter[k] * wave[frames + i - k];
    }
    const double share = 0.5 - 0.5 * cos(M_PI * (double)i / (double)fade_frames);
    start[i] = (float)(share * (double)start[i] + (1.0 - share) * wave[frames + i]);
  }
  free(wave);
  return true;
}
