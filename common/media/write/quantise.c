// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Clipping, dither, rounding and packing, all on the bits of the samples.

#include "media/write/quantise.h"

#include <string.h>

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "words are stored as they lie in memory");

// The bits of floats of one sign are in the order of their values, and comparisons of integers
// vectorise where those of floats, which may trap, do not.
enum { MAGNITUDE_BITS = 0x7fffffff, INFINITY_BITS = 0x7f800000, ONE_BITS = 0x3f800000 };

static uint32_t bits_of(float value) {
  uint32_t bits = 0;
  memcpy(&bits, &value, sizeof(bits));
  return bits;
}

static float float_of(uint32_t bits) {
  float value = 0.0f;
  memcpy(&value, &bits, sizeof(value));
  return value;
}

static int32_t smaller(int32_t a, int32_t b) {
  return a < b ? a : b;
}

static int32_t larger(int32_t a, int32_t b) {
  return a > b ? a : b;
}

size_t pcm_sample_bytes(Depth depth) {
  static const size_t bytes[] = {[DEPTH_16] = 2, [DEPTH_24] = 3, [DEPTH_32] = 4, [DEPTH_FLOAT] = 4};
  return bytes[depth];
}

/// Returns the largest magnitude that is finite.
static int32_t fix(uint32_t* words, uint32_t count, int32_t limit, Tally* tally) {
  int32_t peak = 0;
  uint32_t clipped = 0;
  for (uint32_t i = 0; i < count; ++i) {
    const int32_t raw = (int32_t)(words[i] & MAGNITUDE_BITS);
    const int32_t magnitude = raw < INFINITY_BITS ? raw : 0;
    peak = larger(peak, magnitude);
    clipped += magnitude > limit;
    words[i] = (words[i] & ~(uint32_t)MAGNITUDE_BITS) | (uint32_t)smaller(magnitude, limit);
  }
  tally->clipped_samples += clipped;
  return peak;
}

void pcm_admit(const float* restrict samples, uint32_t* restrict words, uint32_t count, bool clip,
               Tally* tally) {
  int32_t peak = 0;
  for (uint32_t i = 0; i < count; ++i) {
    words[i] = bits_of(samples[i]);
    peak = larger(peak, (int32_t)(words[i] & MAGNITUDE_BITS));
  }
  if (peak > ONE_BITS) {
    peak = fix(words, count, clip ? ONE_BITS : INFINITY_BITS, tally);
  }
  tally->peak = float_of((uint32_t)larger(peak, (int32_t)bits_of(tally->peak)));
}

/// A permutation that turns a count into noise (the "lowbias32" constants of Chris Wellons).
static uint32_t scramble(uint32_t x) {
  x = (x ^ (x >> 16U)) * 0x7feb352dU;
  x = (x ^ (x >> 15U)) * 0x846ca68bU;
  return x ^ (x >> 16U);
}

// In fixed point, with 14 bits under the step of the result. A sample that 16 bits hold exactly
// has no error to hide, so silence stays silent and a 16-bit source passes bit for bit.
static void dither_to_16_bits(uint32_t* words, uint32_t count, uint32_t first_draw) {
  enum { FINE_BITS = 14, FINE_MASK = (1 << FINE_BITS) - 1, FULL_SCALE = 1 << (15 + FINE_BITS) };
  for (uint32_t i = 0; i < count; ++i) {
    const int32_t fine = (int32_t)(float_of(words[i]) * (float)FULL_SCALE);
    const uint32_t draw = scramble(first_draw + 2 * i);
    const int32_t triangle = (int32_t)(draw & FINE_MASK) - (int32_t)(draw >> (32 - FINE_BITS));
    const int32_t dithered = fine + (fine & FINE_MASK ? triangle : 0) + (FINE_MASK + 1) / 2;
    const int32_t held = larger(smaller(dithered, FULL_SCALE - 1), -FULL_SCALE);
    words[i] = (uint32_t)(held & ~FINE_MASK) << (16 - FINE_BITS);
  }
}

static void round_to(uint32_t* words, uint32_t count, uint32_t bits) {
  const float full_scale = (float)(1U << (bits - 1));
  const int32_t highest = INT32_MAX >> (32 - bits);
  for (uint32_t i = 0; i < count; ++i) {
    // +1.0 would overflow, so the float just under it stands in.
    const float scaled = float_of(words[i] - (words[i] == ONE_BITS)) * full_scale;
    const int32_t whole = (int32_t)scaled;
    const int32_t nearest = whole + (int32_t)(2.0f * (scaled - (float)whole));
    words[i] = (uint32_t)smaller(nearest, highest) << (32 - bits);
  }
}

void pcm_quantise(uint32_t* words, uint32_t count, Depth depth, uint32_t channel,
                  uint64_t first_frame) {
  if (depth == DEPTH_16) {
    // A pair of channels shares a run of draws, and the pairs' runs start hours apart.
    dither_to_16_bits(words, count,
                      (uint32_t)(2 * first_frame + channel % 2) + (channel / 2 << 30U));
  } else if (depth != DEPTH_FLOAT) {
    round_to(words, count, 8 * (uint32_t)pcm_sample_bytes(depth));
  }
}

/// Stores the top `size` bytes of a word. Three are stored as four, of which the next sample
/// writes over the last.
static inline void store(uint8_t* bytes, uint32_t word, size_t size) {
  const uint32_t sample = word >> (32 - 8 * size);
  if (size == 2) {
    memcpy(bytes, &(uint16_t){(uint16_t)sample}, sizeof(uint16_t));
  } else {
    memcpy(bytes, &sample, sizeof(sample));
  }
}

static inline void interleave(const void* const* channels, size_t count, size_t frames, size_t size,
                              uint8_t* restrict bytes) {
  for (size_t i = 0; i < frames; ++i) {
    for (size_t c = 0; c < count; ++c) {
      store(bytes + (count * i + c) * size, ((const uint32_t*)channels[c])[i], size);
    }
  }
}

// Constants give each depth, in mono and in stereo, a loop of its own.
static inline size_t pack(const void* const* channels, size_t count, size_t frames, size_t size,
                          uint8_t* restrict bytes) {
  if (count == 1) {
    interleave(channels, 1, frames, size, bytes);
  } else if (count == 2) {
    interleave(channels, 2, frames, size, bytes);
  } else {
    interleave(channels, count, frames, size, bytes);
  }
  return count * frames * size;
}

size_t pcm_pack(const void* const* channels, uint32_t count, size_t frames, Depth depth,
                void* restrict bytes) {
  return depth == DEPTH_16   ? pack(channels, count, frames, 2, bytes)
         : depth == DEPTH_24 ? pack(channels, count, frames, 3, bytes)
                             : pack(channels, count, frames, 4, bytes);
}

static inline void reverse_each(uint8_t* bytes, size_t size, size_t width) {
  for (size_t start = 0; start < size; start += width) {
    for (size_t i = 0; i < width / 2; ++i) {
      const uint8_t low = bytes[start + i];
      bytes[start + i] = bytes[start + width - 1 - i];
      bytes[start + width - 1 - i] = low;
    }
  }
}

void pcm_swap_bytes(void* bytes, size_t size, Depth depth) {
  if (depth == DEPTH_16) {
    reverse_each(bytes, size, 2);
  } else if (depth == DEPTH_24) {
    reverse_each(bytes, size, 3);
  } else {
    reverse_each(bytes, size, 4);
  }
}

void pcm_to_floats(Chunk* chunk, uint32_t count, Depth depth) {
  for (uint32_t i = 0; depth != DEPTH_FLOAT && i < count; ++i) {
    chunk->floats[i] = 0x1p-31f * (float)(int32_t)chunk->words[i];
  }
}
