// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What the limiter's tests share.

#pragma once

#include "rig.h"
#include "signals.h"

#define DEFAULT_CEILING_DB (-1.0)

/// Runs the sound and then silence through a fresh limiter, and takes the latency off the result.
static inline Sound limited(Rig* rig, Sound in) {
  instance_run(rig->instance, 0);
  const size_t latency = rig_latency(rig);
  const Sound out = sound_silence(in.frames + latency);
  rig_run(rig, in, sound_part(out, 0, in.frames));
  rig_run(rig, sound_silence(latency), sound_from(out, in.frames));
  return sound_from(out, latency);
}

static inline double true_peak_db(Sound sound) {
  return decibels(worse(true_peak(sound.left, sound.frames), true_peak(sound.right, sound.frames)));
}

/// The gain of each frame. The right channel is made a constant, which the link turns down along
/// with the left.
static inline const float* gain_under(Rig* rig, Sound in) {
  const float probe = 0x1p-6f;
  for (size_t i = 0; i < in.frames; ++i) {
    in.right[i] = probe;
  }
  return sound_scale(limited(rig, in), 1.0 / (double)probe).right;
}

/// What no fixed gain on `in` explains of `out`, in dB of `out`.
static inline double residue_db(const float* in, const float* out, size_t frames) {
  double shared = 0.0;
  double own = 0.0;
  for (size_t i = 0; i < frames; ++i) {
    shared += (double)in[i] * (double)out[i];
    own += (double)in[i] * (double)in[i];
  }
  double rest = 0.0;
  for (size_t i = 0; i < frames; ++i) {
    rest += pow((double)out[i] - shared / own * (double)in[i], 2.0);
  }
  return decibels(sqrt(rest / (double)frames) / rms(out, frames));
}

/// How far the highest sample lies over the default ceiling.
static inline double sample_over_db(Sound sound) {
  return decibels(sound_peak(sound)) - DEFAULT_CEILING_DB;
}
