// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Gathers each column's extremes, energy and spectra.

#include "plot/overview.h"

#include "base/counts.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

// Past this many, more spectra in a column would cost time and show nothing new.
enum { MAX_SPECTRA_IN_COLUMN = 4, CHUNK_FRAMES = 512 };

/// Keeps the square of any sample, and a sum of many, within a float.
static const float largest_sample = 1e9f;

Overview* overview_new(AudioShape shape) {
  Overview* const overview = calloc(1, sizeof(*overview));
  if (!overview || !stft_init(&overview->stft, shape)) {
    overview_free(overview);
    return NULL;
  }
  overview->column_frames =
      shape.frames == FRAMES_UNKNOWN ? 1 : shape.frames / OVERVIEW_COLUMNS + 1;
  overview->next_spectrum_frame = overview->stft.size;
  return overview;
}

void overview_free(Overview* overview) {
  if (overview) {
    stft_free(&overview->stft);
    free(overview);
  }
}

static void merge_extents(OverviewColumn* column, uint64_t frames,
                          const Extent channels[MAX_CHANNELS]) {
  for (size_t c = 0; c < MAX_CHANNELS; ++c) {
    Extent* const extent = &column->channels[c];
    extent->low = column->frames ? fminf(extent->low, channels[c].low) : channels[c].low;
    extent->high = column->frames ? fmaxf(extent->high, channels[c].high) : channels[c].high;
    extent->energy += channels[c].energy;
  }
  column->frames += frames;
}

static void merge_spectra(OverviewColumn* column, const OverviewColumn* other) {
  column->spectra += other->spectra;
  for (size_t row = 0; row < STFT_ROWS; ++row) {
    column->power[row] += other->power[row];
  }
}

static OverviewColumn merged(const OverviewColumn* columns, size_t count) {
  OverviewColumn sum = columns[0];
  for (size_t i = 1; i < count; ++i) {
    merge_extents(&sum, columns[i].frames, columns[i].channels);
    merge_spectra(&sum, &columns[i]);
  }
  return sum;
}

static void merge_neighbours(Overview* overview) {
  for (size_t i = 0; i < OVERVIEW_WIDTH; ++i) {
    overview->columns[i] = merged(&overview->columns[2 * i], 2);
  }
  memset(&overview->columns[OVERVIEW_WIDTH], 0, OVERVIEW_WIDTH * sizeof(OverviewColumn));
  overview->column_frames *= 2;
}

/// Measures `samples`, and copies them to `sound` with 0 for what is not finite.
static Extent sanitize_and_measure(const float* samples, float* sound, size_t frames) {
  Extent extent = {.low = HUGE_VALF, .high = -HUGE_VALF};
  for (size_t i = 0; i < frames; ++i) {
    const float x = fabsf(samples[i]) <= largest_sample ? samples[i] : 0.0f;
    sound[i] = x;
    extent.low = x < extent.low ? x : extent.low;
    extent.high = x > extent.high ? x : extent.high;
    extent.energy += (double)(x * x);
  }
  return extent;
}

static void take_spectrum(Overview* overview) {
  const uint64_t size = overview->stft.size;
  const uint64_t span = overview->column_frames;
  OverviewColumn* const centre = &overview->columns[(overview->frames - size / 2) / span];
  stft_measure(&overview->stft, overview->frames, centre->power);
  ++centre->spectra;

  const uint64_t wanted = 1 + 4 * span / size;
  overview->next_spectrum_frame += span / at_most(wanted, MAX_SPECTRA_IN_COLUMN);
}

void overview_add(Overview* overview, const float* const* channels, size_t frames) {
  for (size_t done = 0; done < frames;) {
    if (overview->frames == OVERVIEW_COLUMNS * overview->column_frames) {
      merge_neighbours(overview);
    }
    OverviewColumn* const column = &overview->columns[overview->frames / overview->column_frames];
    size_t count = at_most(frames - done, CHUNK_FRAMES);
    count = at_most(overview->column_frames - column->frames, count);
    count = at_most(overview->next_spectrum_frame - overview->frames, count);

    Extent extents[MAX_CHANNELS] = {0};
    for (uint32_t c = 0; c < overview->stft.channels; ++c) {
      float sound[CHUNK_FRAMES];
      extents[c] = sanitize_and_measure(channels[c] + done, sound, count);
      stft_feed(&overview->stft, c, overview->frames, sound, count);
    }
    merge_extents(column, count, extents);
    overview->frames += count;
    done += count;
    if (overview->frames == overview->next_spectrum_frame) {
      take_spectrum(overview);
    }
  }
}

double overview_peak(const Overview* overview) {
  float peak = 0.0f;
  for (size_t i = 0; i < OVERVIEW_COLUMNS; ++i) {
    for (size_t c = 0; c < MAX_CHANNELS; ++c) {
      const Extent extent = overview->columns[i].channels[c];
      peak = fmaxf(peak, fmaxf(extent.high, -extent.low));
    }
  }
  return (double)peak;
}

static size_t used_columns(const Overview* overview) {
  return (size_t)((overview->frames + overview->column_frames - 1) / overview->column_frames);
}

size_t overview_slices(const Overview* overview) {
  return at_most(used_columns(overview), OVERVIEW_WIDTH);
}

OverviewColumn overview_slice(const Overview* overview, size_t index) {
  const size_t used = used_columns(overview);
  const size_t first = index * used / overview_slices(overview);
  const size_t end = (index + 1) * used / overview_slices(overview);
  OverviewColumn slice = merged(&overview->columns[first], end - first);
  for (size_t distance = 1; slice.spectra == 0 && distance < used; ++distance) {
    if (distance <= first) {
      merge_spectra(&slice, &overview->columns[first - distance]);
    }
    if (first + distance < used) {
      merge_spectra(&slice, &overview->columns[first + distance]);
    }
  }
  return slice;
}
