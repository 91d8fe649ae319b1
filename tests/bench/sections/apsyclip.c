// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Runs ffmpeg's psychoacoustic clipper on a sound.

#include "limiter_trial.h"
#include "process_cost.h"
#include "scratch.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static double seconds_for(const char* filter) {
  char arguments[256];
  snprintf(arguments, sizeof(arguments),
           "-nostdin -v fatal -y -f f32le -ar %d -ac 2 -i in.raw -af %s -f f32le out.raw",
           MUSIC_RATE, filter);
  return process_cost("ffmpeg", arguments, 1).cpu_seconds;
}

Sound through_apsyclip(Sound in, double* ns) {
  const double level = amplitude_of(1.0);
  const Sound out = sound_scale(sound_copy(in), 1.0 / level);
  scratch_write("in.raw", sound_interleaved(out), 2 * out.frames * sizeof(float));
  const double idle_seconds = ns ? seconds_for("anull") : 0.0;
  const double seconds = seconds_for("apsyclip=clip=1:level=0");
  const Contents clipped = scratch_read("out.raw");
  for (size_t i = 0; i < out.frames; ++i) {
    float frame[2] = {0};
    if ((i + 1) * sizeof(frame) <= clipped.size) {
      memcpy(frame, clipped.bytes + i * sizeof(frame), sizeof(frame));
    }
    out.left[i] = frame[0];
    out.right[i] = frame[1];
  }
  free(clipped.bytes);
  if (ns) {
    *ns = 1e9 * (seconds - idle_seconds) / (double)in.frames;
  }
  return sound_scale(out, level);
}
