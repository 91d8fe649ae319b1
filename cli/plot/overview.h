// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A stream of any length, summed up in a fixed number of columns. When they are full, neighbours
// merge, and each column from then on spans twice the time.

#pragma once

#include "plot/stft.h"

/// Two columns for each pixel, so that there is still one after a merge.
enum { OVERVIEW_WIDTH = 1400, OVERVIEW_COLUMNS = 2 * OVERVIEW_WIDTH };

typedef struct {
  float low;
  float high;
  double energy; ///< The sum of the squares of the samples.
} Extent;

typedef struct {
  uint64_t frames;
  Extent channels[MAX_CHANNELS];
  uint32_t spectra;
  float power[STFT_ROWS]; ///< The sum of that many spectra.
} OverviewColumn;

typedef struct {
  Stft stft;
  uint64_t frames;
  uint64_t column_frames;
  uint64_t next_spectrum_frame;
  OverviewColumn columns[OVERVIEW_COLUMNS];
} Overview;

/// Returns NULL when out of memory.
Overview* overview_new(AudioShape shape);

/// Accepts NULL.
void overview_free(Overview* overview);

void overview_add(Overview* overview, const float* const* channels, size_t frames);

/// The largest magnitude in any channel.
double overview_peak(const Overview* overview);

/// OVERVIEW_WIDTH, or one for each frame if that is fewer.
size_t overview_slices(const Overview* overview);

/// One of the equal parts of the whole. At the ends, where no window fits, it has the nearest
/// spectrum; it has none only if the stream is shorter than a window.
OverviewColumn overview_slice(const Overview* overview, size_t index);
