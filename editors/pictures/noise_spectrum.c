// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Runs the noise generator, and fits the ideal slope to its spectrum.

#include "pictures/noise_spectrum.h"

#include "dsp/base/maths.h"
#include "dsp/base/memory.h"
#include "pictures/goertzel.h"
#include "pictures/wave.h"

enum { BINS = 240, WINDOW = 4096, WINDOWS = NOISE_FRAMES / WINDOW };

static const double lowest_hz = 20.0;
static const double highest_hz = 20000.0;

NoiseTake* noise_take_new(NoiseSettings settings, uint64_t seed) {
  NoiseTake* const take = memory_new(sizeof(*take));
  if (take) {
    Noise noise;
    noise_init(&noise, PICTURE_RATE, cpu_best_path());
    noise_start(&noise, settings, seed);
    for (size_t done = 0; done < NOISE_FRAMES; done += CHUNK) {
      noise_render(&noise, take->sides[0] + done, take->sides[1] + done, CHUNK);
    }
    take->color = settings.color;
  }
  return take;
}

double noise_slope(Color color) {
  static const double slopes[COLOR_COUNT] = {0.0, -3.0103, -6.0206, 3.0103, 6.0206};
  return slopes[color];
}

/// By Welch's method, in each hertz, where a sine of peak 1 has a power of 1.
static void measure_density(const float* samples, double density[BINS]) {
  const double hann_gain = 0.5;
  const double bandwidth_hz = 1.5 * PICTURE_RATE / WINDOW;
  double frequencies[BINS];
  for (int bin = 0; bin < BINS; ++bin) {
    frequencies[bin] = lowest_hz * pow(highest_hz / lowest_hz, bin / (BINS - 1.0)) / PICTURE_RATE;
    density[bin] = 0.0;
  }
  for (const float* part = samples; part < samples + NOISE_FRAMES; part += WINDOW) {
    float windowed[WINDOW];
    double amplitudes[BINS];
    for (int i = 0; i < WINDOW; ++i) {
      windowed[i] = part[i] * (0.5f - 0.5f * cosf(2.0f * (float)M_PI * (float)i / WINDOW));
    }
    goertzel(windowed, WINDOW, frequencies, amplitudes, BINS);
    for (int bin = 0; bin < BINS; ++bin) {
      density[bin] += pow(amplitudes[bin] / hann_gain, 2.0) / (bandwidth_hz * (double)WINDOWS);
    }
  }
}

void noise_take_draw_spectrum(const NoiseTake* take, Painter* painter, Box room, double level_db,
                              Colour colour) {
  const Plot plot =
      plot_in(room, logarithmic_axis(lowest_hz, highest_hz), linear_axis(-120.0, -20.0));
  plot_title(painter, &plot, "Spectrum", "dBFS in 1 Hz");
  plot_mark_hertz_x(painter, &plot);
  plot_mark_steps_y(painter, &plot, 20.0);

  double density[BINS];
  measure_density(take->sides[0], density);
  const double rise_db = noise_slope(take->color) * log2(highest_hz / lowest_hz);
  float measured[BINS];
  double first_power = 0.0; // Of the straight slope that fits best
  for (int bin = 0; bin < BINS; ++bin) {
    measured[bin] = (float)(level_db + 10.0 * log10(density[bin]));
    first_power += density[bin] * pow(10.0, -0.1 * rise_db * bin / (BINS - 1)) / BINS;
  }
  const double first_db = level_db + 10.0 * log10(first_power);
  float slope[BINS];
  for (int bin = 0; bin < BINS; ++bin) {
    slope[bin] = (float)(first_db + rise_db * bin / (BINS - 1));
  }
  plot_area(painter, &plot, (Series){measured, BINS}, plot.y.low, colour, 0.34);
  plot_line(painter, &plot, (Series){measured, BINS}, 1.0, colour, 0.55);
  plot_line(painter, &plot, (Series){slope, BINS}, 2.0, colour, 1.0);
}
