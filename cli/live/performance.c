// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "live/performance.h"

#include <math.h>

enum { FADE_MS = 50 };

void performance_init(Performance* performance, const Performer* performer, uint32_t rate) {
  const uint64_t fade_frames = (uint64_t)rate * FADE_MS / 1000;
  const uint64_t frames = performer->frames;
  performance->performer = performer;
  performance->position = 0;
  performance->peak = 0.0f;
  performance->end = frames;
  performance->fade_frames = fade_frames < frames / 2 ? fade_frames : frames / 2 + 1;
  atomic_init(&performance->is_stopping, false);
  atomic_init(&performance->latency_frames, performer->latency_frames(performer->context));
}

static void fade_out(Performance* performance, uint32_t frames) {
  for (uint32_t i = 0; i < frames; ++i) {
    const uint64_t frame = performance->position + i;
    const uint64_t rest = frame < performance->end ? performance->end - frame : 0;
    if (rest < performance->fade_frames) {
      const float t = (float)rest / (float)performance->fade_frames;
      const float gain = t * t * (3.0f - 2.0f * t);
      performance->left[i] *= gain;
      performance->right[i] *= gain;
    }
  }
}

void performance_run(Performance* performance, uint32_t frames) {
  const Performer* const performer = performance->performer;
  const uint64_t soonest_end = performance->position + performance->fade_frames;
  if (atomic_load(&performance->is_stopping) && soonest_end < performance->end) {
    performance->end = soonest_end;
  }

  performer->process(performer->context, performance->left, performance->right, frames);
  if (soonest_end + frames > performance->end) {
    fade_out(performance, frames);
  }
  for (uint32_t i = 0; i < frames; ++i) {
    const float louder = fmaxf(fabsf(performance->left[i]), fabsf(performance->right[i]));
    performance->peak = fmaxf(performance->peak, louder);
  }
  performance->position += frames;
  atomic_store(&performance->latency_frames, performer->latency_frames(performer->context));
}

bool performance_is_over(const Performance* performance) {
  return performance->position >= performance->end;
}
