// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What a limiter costs the sound. docs/limiters.md states the measure and its limits.
//
// The output is split into the input times a slow gain, and a rest. The gain's swing is pumping,
// and the rest is distortion, which counts for as much as it stands out from what would mask it.

#pragma once

#include "sound.h"

typedef struct {
  double noise_to_mask_db;
  double pumping_db; ///< The RMS swing of the slow gain from 0.5 to 15 Hz
} Damage;

/// `out` is in step with `in`, and is heard with its loudness, `lufs`, at 80 dB SPL.
Damage damage_between(Sound in, Sound out, double rate, double lufs);

/// Runs a fresh limiter with a ceiling of -1 dB. Its delay must not depend on the sound.
typedef Sound Limit(const void* limiter, double rate, Sound in);

/// Drives the music until the output, turned down to -1 dBTP if it is over, has that loudness. The
/// music ends in silence. Both figures are NaN if 24 dB more than a plain gain is not enough.
Damage damage_at_loudness(Limit* limit, const void* limiter, Sound music, double rate, double lufs);

/// Integrated, by libebur128.
double loudness_of(Sound sound, double rate);
