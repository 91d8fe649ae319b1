// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The last sound of voices that were cut short. A voice renders its whole fade-out into this at
// once, and so is free for a new note on the very same frame. Real-time safe but for init and free.

#pragma once

#include "dsp/synth/voice.h"

typedef struct {
  float* samples;
  uint32_t length; ///< Of a fade
  uint32_t frames_left;
  CpuPath path;
} Tail;

bool tail_init(Tail* tail, double rate, CpuPath path);
void tail_free(Tail* tail);

/// Runs the voice's source on through the fade. Its envelope stays as it was.
void tail_take(Tail* tail, Voice* voice, const EnvelopeShape* shape);

/// Writes what is left of the tail, and silence after it.
void tail_render(Tail* tail, float* out, uint32_t frames);
