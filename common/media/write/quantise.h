// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// From floats to the samples of a file, in loops that vectorise.
//
// In between, a sample is a word of 32 bits: a float's own bits, or an integer with full scale at
// 2^31 and with zeros under its depth.

#pragma once

#include "base/audio_shape.h"
#include "base/tally.h"
#include "media/speakers.h"

#include <stdbool.h>
#include <stddef.h>

/// All the stages of a chunk stay in the first-level cache.
enum { CHUNK_FRAMES = 1024 };

/// Of one channel.
typedef union {
  uint32_t words[CHUNK_FRAMES];
  float floats[CHUNK_FRAMES];
} Chunk;

size_t pcm_sample_bytes(Depth depth);

/// Copies the bits of `samples`, with 0 for what is not finite, and raises the tally's peak.
/// With `clip`, it holds them to full scale and counts those that were past it.
void pcm_admit(const float* restrict samples, uint32_t* restrict words, uint32_t count, bool clip,
               Tally* tally);

/// Rounds clipped floats to `depth`, in place. At 16 bits it adds triangular dither, which is a
/// function of `channel` and of the frame's number alone.
void pcm_quantise(uint32_t* words, uint32_t count, Depth depth, uint32_t channel,
                  uint64_t first_frame);

/// Interleaves as little-endian samples of `depth`, and returns their size in bytes.
/// The channels are words. `bytes` has room for four bytes a sample.
size_t pcm_pack(const void* const* channels, uint32_t count, size_t frames, Depth depth,
                void* restrict bytes);

/// Makes `size` bytes of packed samples big-endian.
void pcm_swap_bytes(void* bytes, size_t size, Depth depth);

/// From words of `depth` back to the floats that a player makes of them.
void pcm_to_floats(Chunk* chunk, uint32_t count, Depth depth);
