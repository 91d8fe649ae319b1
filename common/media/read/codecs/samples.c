// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A loop for each width and byte order, written so that it is vectorised.

#include "media/read/codecs/samples.h"

#include <string.h>

bool samples_are_convertible(SampleFormat format) {
  switch (format.coding) {
  case CODING_SIGNED:
    return format.bytes >= 1 && format.bytes <= 4;
  case CODING_UNSIGNED:
  case CODING_MU_LAW:
  case CODING_A_LAW:
    return format.bytes == 1;
  case CODING_FLOAT:
    return format.bytes == 4 || format.bytes == 8;
  default:
    return false;
  }
}

/// A sample of `size` bytes, at the top of a word. The callers' constants unroll the loop.
static inline uint32_t word_at(const uint8_t* bytes, size_t size, bool is_big_endian) {
  uint32_t word = 0;
  if (size == sizeof(word) && is_big_endian == (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__)) {
    memcpy(&word, bytes, sizeof(word));
    return word;
  }
  for (size_t i = 0; i < size; ++i) {
    word |= (uint32_t)bytes[is_big_endian ? i : size - 1 - i] << (24 - 8 * i);
  }
  return word;
}

static inline float scaled(uint32_t word) {
  return (float)(int32_t)word * 0x1p-31f;
}

static inline void convert_pairs(const uint8_t* restrict bytes, float* restrict samples,
                                 size_t count, bool is_big_endian) {
  for (size_t i = 0; i < count; ++i) {
    samples[i] = scaled(word_at(bytes + 2 * i, 2, is_big_endian));
  }
}

/// One load of 4 bytes is quicker than three of 1, and only the last sample has no room for it.
static inline void convert_triples(const uint8_t* restrict bytes, float* restrict samples,
                                   size_t count, bool is_big_endian) {
  for (size_t i = 0; i + 1 < count; ++i) {
    const uint32_t word = word_at(bytes + 3 * i, 4, is_big_endian);
    samples[i] = scaled(is_big_endian ? word & 0xffffff00 : word << 8);
  }
  samples[count - 1] = scaled(word_at(bytes + 3 * (count - 1), 3, is_big_endian));
}

static inline bool convert_words(const uint8_t* restrict bytes, float* restrict samples,
                                 size_t count, uint32_t unused, bool is_big_endian) {
  uint32_t misfits = 0;
  for (size_t i = 0; i < count; ++i) {
    const uint32_t word = word_at(bytes + 4 * i, 4, is_big_endian);
    samples[i] = scaled(word << unused);
    misfits |= unused ? !samples_top_is_unused(word, unused)
                      : (double)(float)(int32_t)word != (double)(int32_t)word;
  }
  return misfits == 0;
}

static inline void convert_floats(const uint8_t* restrict bytes, float* restrict samples,
                                  size_t count, bool is_big_endian) {
  for (size_t i = 0; i < count; ++i) {
    const uint32_t word = word_at(bytes + 4 * i, 4, is_big_endian);
    memcpy(&samples[i], &word, sizeof(word));
  }
}

static inline bool convert_doubles(const uint8_t* restrict bytes, float* restrict samples,
                                   size_t count, bool is_big_endian) {
  bool is_exact = true;
  for (size_t i = 0; i < count; ++i) {
    const uint64_t first = word_at(bytes + 8 * i, 4, is_big_endian);
    const uint64_t second = word_at(bytes + 8 * i + 4, 4, is_big_endian);
    const uint64_t bits = is_big_endian ? first << 32 | second : second << 32 | first;
    double sample = 0.0;
    memcpy(&sample, &bits, sizeof(bits));
    samples[i] = (float)sample;
    is_exact &= (double)samples[i] == sample;
  }
  return is_exact;
}

/// ITU-T G.711: a sign, a segment of 3 bits and a step of 4.
static float expand_mu_law(uint8_t byte) {
  const unsigned code = ~byte & 0xffU;
  const unsigned magnitude = ((2 * (code & 15) + 33) << (code >> 4 & 7)) - 33;
  return (float)(code & 0x80 ? -(int)magnitude : (int)magnitude) / 8192.0f;
}

static float expand_a_law(uint8_t byte) {
  const unsigned code = byte ^ 0x55U;
  const unsigned segment = code >> 4 & 7;
  const unsigned step = 2 * (code & 15) + 1;
  const unsigned magnitude = segment ? (step + 32) << (segment - 1) : step;
  return (float)(code & 0x80 ? (int)magnitude : -(int)magnitude) / 4096.0f;
}

static float convert_byte(Coding coding, uint8_t byte) {
  switch (coding) {
  case CODING_MU_LAW:
    return expand_mu_law(byte);
  case CODING_A_LAW:
    return expand_a_law(byte);
  default:
    return scaled((byte ^ (coding == CODING_UNSIGNED ? 0x80U : 0U)) << 24);
  }
}

__attribute__((always_inline)) static inline bool convert_in_order(SampleFormat format,
                                                                   const uint8_t* bytes,
                                                                   float* samples, size_t count,
                                                                   bool is_big_endian) {
  switch (format.bytes) {
  case 1:
    for (size_t i = 0; i < count; ++i) {
      samples[i] = convert_byte(format.coding, bytes[i]);
    }
    return true;
  case 2:
    convert_pairs(bytes, samples, count, is_big_endian);
    return true;
  case 3:
    convert_triples(bytes, samples, count, is_big_endian);
    return true;
  case 4:
    if (format.coding != CODING_FLOAT) {
      return convert_words(bytes, samples, count, format.unused_top_bits, is_big_endian);
    }
    convert_floats(bytes, samples, count, is_big_endian);
    return true;
  default:
    return convert_doubles(bytes, samples, count, is_big_endian);
  }
}

bool samples_convert(SampleFormat format, const uint8_t* bytes, float* samples, size_t count) {
  return format.order == BIG ? convert_in_order(format, bytes, samples, count, true)
                             : convert_in_order(format, bytes, samples, count, false);
}
