// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The last sound of voices that were cut short. A voice renders its whole fade-out into this at
// once, and so is free for a new note on the very same frame. Real-time safe but for init and free.

#pragma once

#include "dsp/synth/voice.h"

typedef struct {
  float* sides[2];
  uint32_t length; ///< Of a fade
  uint32_t frames_left;
  bool sides_differ;
  CpuPath path;
} Tail;

bool tail_init(Tail* tail, double rate, CpuPath path);
void tail_free(Tail* tail);

/// Runs the voice's source on through the fade, at these gains. Its envelope stays as it was, and
/// so does all of a full voice.
void tail_take(Tail* tail, Voice* voice, const VoiceShape* shape, const Ramp gains[2]);

static inline bool tail_is_stereo(const Tail* tail) {
  return tail->sides_differ && tail->frames_left > 0;
}

/// Writes what is left of the tail, and silence after it. `right` may be NULL.
void tail_render(Tail* tail, float* left, float* right, uint32_t frames);
