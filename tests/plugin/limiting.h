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

/// How far the highest sample lies over the default ceiling.
static inline double sample_over_db(Sound sound) {
  return decibels(sound_peak(sound)) - DEFAULT_CEILING_DB;
}
