// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "replace/likeness.h"

#include "engine/block.h"
#include "media/read/reader.h"

#include <math.h>

enum { BLOCK_FRAMES = 1024, SOUNDING_SECONDS = 10 };

/// Limiting and lossy codecs stay above this, and one stem beside another is far below it.
static const double min_correlation = 0.7;

/// An error 110 dB down. A gain in 24 bits leaves less, and MP3 at its best leaves 85 dB or so.
static const double exact_correlation = 1.0 - 0.5e-11;

/// A limiter may have touched all of the other blocks.
static const double min_exact_share = 0.1;

/// Gives the sum of the channels, and returns whether the audio goes on.
static bool read_sum(Reader* reader, float* sum) {
  float samples[MAX_CHANNELS * BLOCK_FRAMES];
  const uint32_t count = reader_shape(reader).channels;
  Block block = block_over(samples, count, BLOCK_FRAMES);
  block.channels[0] = sum;
  size_t got = 0;
  const bool is_read = reader_read(reader, block.channels, count, BLOCK_FRAMES, &got, &(Error){0});
  for (uint32_t channel = 1; channel < count; ++channel) {
    for (size_t i = 0; i < BLOCK_FRAMES; ++i) {
      sum[i] += block.channels[channel][i];
    }
  }
  return is_read && got == BLOCK_FRAMES;
}

/// Each block that sounds has one vote, so that a limiter's moving gain counts for nothing.
static Likeness compare(Reader* const readers[2], uint32_t rate) {
  const double faintest = 1e-8 * BLOCK_FRAMES;
  double total = 0.0;
  uint32_t blocks = 0;
  uint32_t exact_blocks = 0;
  for (bool goes_on = true; goes_on && blocks < SOUNDING_SECONDS * rate / BLOCK_FRAMES;) {
    float sums[2][BLOCK_FRAMES] = {{0}};
    goes_on = read_sum(readers[0], sums[0]);
    goes_on &= read_sum(readers[1], sums[1]);
    double product = 0.0;
    double energies[2] = {0.0, 0.0};
    for (size_t i = 0; i < BLOCK_FRAMES; ++i) {
      product += (double)sums[0][i] * (double)sums[1][i];
      energies[0] += (double)sums[0][i] * (double)sums[0][i];
      energies[1] += (double)sums[1][i] * (double)sums[1][i];
    }
    if (energies[0] + energies[1] > faintest) {
      const double correlation = product > 0.0 ? product / sqrt(energies[0] * energies[1]) : 0.0;
      total += correlation;
      exact_blocks += correlation >= exact_correlation;
      ++blocks;
    }
  }
  if (total < min_correlation * blocks) {
    return LIKENESS_NONE;
  }
  // Sound that is very faint, or cancels in the sum, has no votes and proves nothing.
  return exact_blocks > 0 && exact_blocks >= min_exact_share * blocks ? LIKENESS_SAMPLES
                                                                      : LIKENESS_SOUND;
}

Likeness likeness_of(const char* path, const char* other_path, uint32_t rate) {
  const ReaderOptions options = {.rate = rate, .skips_length = true, .skips_metadata = true};
  Reader* const readers[2] = {reader_open(path, options, &(Error){0}),
                              reader_open(other_path, options, &(Error){0})};
  const Likeness likeness = readers[0] && readers[1] ? compare(readers, rate) : LIKENESS_NONE;
  reader_close(readers[0]);
  reader_close(readers[1]);
  return likeness;
}
