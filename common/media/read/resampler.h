// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// libsoxr at its highest quality, on a second core. It is given blocks ahead of need, and gives as
// many frames as those last. Its filter's delay is taken out, so the result lines up with them.

#pragma once

#include "media/read/stream.h"

typedef struct InputResampler InputResampler;

typedef struct {
  const char* path; ///< For messages
  uint32_t from_rate;
  uint32_t to_rate;
  uint32_t channels;
  bool reads_ahead; ///< If not, it asks for little input at a time, and only when it has run out.
} ResamplerSetup;

/// Fails if a rate is out of range.
InputResampler* input_resampler_new(ResamplerSetup setup, Error* error);

/// How many frames it wants now. They are to be given until this is 0, or the input ends.
size_t input_resampler_room(const InputResampler* resampler);

void input_resampler_push(InputResampler* resampler, Block block);

/// Gives up to `frames` frames, which last until the next call, or none if it needs more input.
/// Where the input has fallen short of input_resampler_room(), it has ended, and silence follows
/// it.
bool input_resampler_pull(InputResampler* resampler, size_t frames, Block* block, Error* error);

/// Accepts NULL.
void input_resampler_free(InputResampler* resampler);
