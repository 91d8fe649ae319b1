// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// One complex FFT serves two channels.

#include "plot/analyser.h"

#include "base/counts.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MIN_SIZE = 64, MAX_SIZE = 65536, MIN_WINDOWS = 10 };

static const double lowest_hz = 20.0;

double analyser_height(uint32_t rate, double hz) {
  return log(hz / lowest_hz) / log(0.5 * rate / lowest_hz);
}

/// A long window parts low tones and a short one parts notes. From a minute on, notes are too
/// close to see anyway.
static size_t window_size(AudioShape shape) {
  const bool is_long = shape.frames != FRAMES_UNKNOWN && shape.frames >= 60ULL * shape.rate;
  const double longest =
      fmin((is_long ? 0.4 : 0.2) * shape.rate, (double)shape.frames / MIN_WINDOWS);
  size_t size = MAX_SIZE;
  while (size > MIN_SIZE && (double)size > longest) {
    size /= 2;
  }
  return size;
}

/// The cosine sum with the lowest side lobes for five terms (Albrecht, 2001), at -125 dB: under the
/// darkest colour. It is scaled so that a sine's bin reads its amplitude.
static void shape_window(float* window, size_t size) {
  static const double terms[] = {0.3232153788877343, -0.4714921439576260, 0.1755341299601972,
                                 -0.02849699010614994, 0.001261357088292677};
  for (size_t i = 0; i < size; ++i) {
    double sum = 0.0;
    for (size_t k = 0; k < COUNT_OF(terms); ++k) {
      sum += terms[k] * cos(2.0 * M_PI * (double)(k * i) / (double)size);
    }
    window[i] = (float)(2.0 * sum / (terms[0] * (double)size));
  }
}

bool analyser_init(Analyser* analyser, AudioShape shape) {
  const size_t size = window_size(shape);
  *analyser = (Analyser){.size = size,
                         .channels = shape.channels,
                         .transform = kiss_fft_alloc((int)size, 0, NULL, NULL),
                         .window = calloc(size, sizeof(float)),
                         .recent = calloc((shape.channels + 1) * size, sizeof(float)),
                         .windowed = calloc(2 * size, sizeof(kiss_fft_cpx)),
                         .bin_powers = calloc(size, sizeof(float))};
  if (!analyser->transform || !analyser->window || !analyser->recent || !analyser->windowed ||
      !analyser->bin_powers) {
    return false;
  }
  analyser->bins = analyser->windowed + size;
  shape_window(analyser->window, size);
  for (int row = 0; row <= ANALYSER_ROWS; ++row) {
    const double hz = lowest_hz * pow(0.5 * shape.rate / lowest_hz, (double)row / ANALYSER_ROWS);
    analyser->edges[row] = (float)(hz / shape.rate * (double)size);
  }
  return true;
}

void analyser_free(Analyser* analyser) {
  kiss_fft_free(analyser->transform);
  free(analyser->window);
  free(analyser->recent);
  free(analyser->windowed);
  free(analyser->bin_powers);
}

void analyser_feed(Analyser* analyser, uint32_t channel, uint64_t first, const float* samples,
                   size_t frames) {
  float* const ring = analyser->recent + channel * analyser->size;
  for (size_t i = 0; i < frames; ++i) {
    ring[(first + i) & (analyser->size - 1)] = samples[i];
  }
}

/// One transform holds both channels, in a bin and its mirror image.
static void add_pair(Analyser* analyser, uint32_t first_channel, uint64_t end) {
  const size_t size = analyser->size;
  const float* const rings = analyser->recent + first_channel * size;
  for (size_t i = 0; i < size; ++i) {
    const size_t at = (end + i) & (size - 1);
    analyser->windowed[i] =
        (kiss_fft_cpx){rings[at] * analyser->window[i], rings[size + at] * analyser->window[i]};
  }
  kiss_fft(analyser->transform, analyser->windowed, analyser->bins);
  const float share = 0.5f / (float)analyser->channels;
  for (size_t bin = 0; bin <= size / 2 + 1; ++bin) {
    const kiss_fft_cpx a = analyser->bins[bin];
    const kiss_fft_cpx b = analyser->bins[(size - bin) & (size - 1)];
    analyser->bin_powers[bin] += share * (a.r * a.r + a.i * a.i + b.r * b.r + b.i * b.i);
  }
}

/// The mean over the channels.
static float bin_power(const Analyser* analyser, size_t bin) {
  return analyser->bin_powers[bin] + 1e-20f;
}

/// The strongest bin in a row, so that a sine reads alike at any pitch. A row between two bins
/// takes a mean of them, in decibels.
static float row_power(const Analyser* analyser, float low, float high) {
  const float middle = 0.5f * (low + high);
  const size_t below = (size_t)middle;
  const float base = bin_power(analyser, below);
  float power = base * powf(bin_power(analyser, below + 1) / base, middle - (float)below);
  for (size_t bin = (size_t)low + 1; (float)bin < high; ++bin) {
    const float candidate = bin_power(analyser, bin);
    power = candidate > power ? candidate : power;
  }
  return power;
}

void analyser_measure(Analyser* analyser, uint64_t end, float power[ANALYSER_ROWS]) {
  memset(analyser->bin_powers, 0, analyser->size * sizeof(float));
  for (uint32_t c = 0; c < analyser->channels; c += 2) {
    add_pair(analyser, c, end);
  }
  for (int row = 0; row < ANALYSER_ROWS; ++row) {
    power[row] += row_power(analyser, analyser->edges[row], analyser->edges[row + 1]);
  }
}
