// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// For the kinds: cuts a block into chunks, and into steps along the controls' lines. Real-time
// safe.

#pragma once

#include "plugin/core.h"

/// Does 1 to `frames` frames, which are at most a chunk, and returns how many.
typedef uint32_t (*ChunkProcess)(Core* core, const Audio* audio, uint32_t frames);

/// The buffers from `at` on. An input that is not connected is silent.
static inline const Audio* audio_from(Core* core, const HostBuffers* buffers, uint32_t at,
                                      Audio* rest) {
  static const ALIGNED float silence[CHUNK];
  const Audio* const audio = &buffers->audio;
  if (at == 0 && !buffers->has_gaps) {
    return audio;
  }
  rest->channels = audio->channels;
  for (size_t i = 0; i < 2 || i < audio->channels; ++i) {
    rest->in[i] = audio->in[i] ? audio->in[i] + at : silence;
    rest->out[i] = audio->out[i] ? audio->out[i] + at : core->unheard;
  }
  return rest;
}

/// It is inline so that each kind gets a loop with its own `process` in it.
static inline void for_each_chunk(Core* core, const HostBuffers* buffers, uint32_t at, uint32_t end,
                                  ChunkProcess process) {
  while (at < end) {
    Audio rest;
    core->is_running = true;
    const uint32_t done =
        process(core, audio_from(core, buffers, at, &rest), min_u32(end - at, CHUNK));
    at += done;
    core->now += done;
  }
}

/// Goes before the plugin makes up to `frames`: moves the automated controls, and returns how many
/// of the frames may pass until the next call.
static inline uint32_t follow_automation(Core* core, uint32_t frames) {
  if (core->controls.lines) {
    frames = controls_follow(&core->controls, core->now, frames);
    core_apply_due_controls(core);
  }
  return frames;
}
