// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Noise whose samples are fixed by their frame numbers, and which can be read a little ahead and
// behind. All but sbg_noise_bed_init() is real-time safe.

#pragma once

#include "dsp/base/ramp.h"
#include "dsp/noise/block_filter.h"
#include "dsp/noise/white.h"
#include "voice.h"

enum {
  SBG_MAX_SPIN_US = 2880,
  SBG_NOISE_REACH = 1112, ///< Frames: the widest spin at the highest rate, and its interpolation
  SBG_NOISE_RING = 4096,
};

typedef struct {
  ALIGNED float ring[2 * SBG_NOISE_RING]; ///< Written twice, so that no read wraps
  BlockFilter filter;
  FilterMemory memory;
  White white;
  Ramp gain;
  SbgKind kind;
  uint8_t seed;
  CpuPath path;
  uint64_t epoch_frames;
  uint64_t frame; ///< Where it is read
  uint64_t made;  ///< The first frame that is not in the ring yet
} SbgNoiseBed;

/// `kind` is SBG_PINK, SBG_WHITE or SBG_BROWN, and gets the RMS that a level of 100 has in SBaGen.
void sbg_noise_bed_init(SbgNoiseBed* bed, SbgKind kind, double rate, CpuPath path);

/// `frame` is two seconds or more. A jump costs as much as two seconds of noise, at most.
void sbg_noise_bed_move_to(SbgNoiseBed* bed, uint64_t frame);

/// A chunk from the frame last moved to, with SBG_NOISE_REACH more on each side.
static inline const float* sbg_noise_bed_samples(const SbgNoiseBed* bed) {
  return bed->ring + (bed->frame - SBG_NOISE_REACH) % SBG_NOISE_RING + SBG_NOISE_REACH;
}
