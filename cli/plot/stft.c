// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "plot/stft.h"

#include "base/counts.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MIN_SIZE = 64, MAX_SIZE = 65536, MIN_WINDOWS = 10 };

static const double lowest_hz = 20.0;

double stft_height(uint32_t rate, double hz) {
  return log(hz / lowest_hz) / log(0.5 * rate / lowest_hz);
}

/// A long window resolves low tones, and a short one quick notes. From a minute on, notes are too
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
    window[i] = window[size + i] = (float)(2.0 * sum / (terms[0] * (double)size));
  }
}

bool stft_init(Stft* stft, AudioShape shape) {
  const size_t size = window_size(shape);
  *stft = (Stft){.size = size,
                 .channels = shape.channels,
                 .indices = calloc(size, sizeof(uint32_t)),
                 .window = calloc(2 * size, sizeof(float)),
                 .rings = calloc((shape.channels + 1) * size, sizeof(float)),
                 .points = calloc(size, sizeof(Complex)),
                 .powers = calloc(size, sizeof(float))};
  if (!stft->indices || !stft->window || !stft->rings || !stft->points || !stft->powers ||
      !long_fft_init(&stft->fft, size, cpu_best_path())) {
    return false;
  }
  for (size_t bin = 0; bin < size; ++bin) {
    stft->indices[bin] = (uint32_t)long_fft_index(&stft->fft, bin);
  }
  shape_window(stft->window, size);
  for (int row = 0; row <= STFT_ROWS; ++row) {
    const double hz = lowest_hz * pow(0.5 * shape.rate / lowest_hz, (double)row / STFT_ROWS);
    stft->edges[row] = (float)(hz / shape.rate * (double)size);
  }
  return true;
}

void stft_free(Stft* stft) {
  long_fft_free(&stft->fft);
  free(stft->indices);
  free(stft->window);
  free(stft->rings);
  free(stft->points);
  free(stft->powers);
}

void stft_feed(Stft* stft, uint32_t channel, uint64_t first, const float* samples, size_t frames) {
  float* const ring = stft->rings + channel * stft->size;
  for (size_t done = 0; done < frames;) {
    const size_t index = (first + done) & (stft->size - 1);
    const size_t count = at_most(frames - done, stft->size - index);
    memcpy(ring + index, samples + done, count * sizeof(float));
    done += count;
  }
}

/// One complex FFT serves two channels. A circular shift changes no power, so the window is turned
/// to fit the rings.
static void add_pair(Stft* stft, uint32_t first_channel, uint64_t end) {
  const size_t size = stft->size;
  const float* const rings = stft->rings + first_channel * size;
  const float* const window = stft->window + size - (end & (size - 1));
  Complex* const points = stft->points;
  for (size_t i = 0; i < size; ++i) {
    points[i] = (Complex){rings[i] * window[i], rings[size + i] * window[i]};
  }
  long_fft_forward(&stft->fft, points);
  for (size_t i = 0; i < size; ++i) {
    stft->powers[i] += points[i].r * points[i].r + points[i].i * points[i].i;
  }
}

/// The mean over the channels. A pair's power is shared between a bin and its mirror image.
static float bin_power(const Stft* stft, size_t bin) {
  const size_t mirror = (stft->size - bin) & (stft->size - 1);
  const float sum = stft->powers[stft->indices[bin]] + stft->powers[stft->indices[mirror]];
  return sum * (0.5f / (float)stft->channels) + 1e-20f;
}

/// The strongest bin in a row, so that a sine reads alike at any pitch. A row between two bins
/// takes a mean of them, in decibels.
static float row_power(const Stft* stft, float low, float high) {
  const float middle = 0.5f * (low + high);
  const size_t below = (size_t)middle;
  const float base = bin_power(stft, below);
  float power = base * powf(bin_power(stft, below + 1) / base, middle - (float)below);
  for (size_t bin = (size_t)low + 1; (float)bin < high; ++bin) {
    const float candidate = bin_power(stft, bin);
    power = candidate > power ? candidate : power;
  }
  return power;
}

void stft_measure(Stft* stft, uint64_t end, float power[STFT_ROWS]) {
  memset(stft->powers, 0, stft->size * sizeof(float));
  for (uint32_t c = 0; c < stft->channels; c += 2) {
    add_pair(stft, c, end);
  }
  for (int row = 0; row < STFT_ROWS; ++row) {
    power[row] += row_power(stft, stft->edges[row], stft->edges[row + 1]);
  }
}
