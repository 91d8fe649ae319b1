// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Runs the noise generator, and fits the ideal slope and band to its spectrum.

#include "pictures/noise_spectrum.h"

#include "dsp/base/maths.h"
#include "dsp/base/memory.h"
#include "pictures/goertzel.h"
#include "pictures/wave.h"

enum { BINS = 240, WINDOW = 4096, WINDOWS = NOISE_FRAMES / WINDOW };

/// The picture's three decades, as fractions of the preview's rate.
static const double lowest = 20.0 / PICTURE_RATE;
static const double highest = 20000.0 / PICTURE_RATE;

NoisePreview* noise_preview_new(NoiseSettings settings, uint64_t seed) {
  NoisePreview* const preview = memory_new(sizeof(*preview));
  if (preview) {
    const double high_hz = settings.limits.high_hz;
    preview->settings = settings;
    preview->rate = high_hz > 0.0 && high_hz < 80.0 ? PICTURE_RATE / 20.0 : PICTURE_RATE;
    Noise noise;
    noise_init(&noise, preview->rate, cpu_best_path());
    noise_start(&noise, settings, seed);
    for (size_t done = 0; done < NOISE_FRAMES; done += CHUNK) {
      noise_render(&noise, preview->sides[0] + done, preview->sides[1] + done, CHUNK);
    }
  }
  return preview;
}

static double frequency_of(int bin) {
  return lowest * pow(highest / lowest, bin / (BINS - 1.0));
}

/// By Welch's method, in each hertz, where a sine of peak 1 has a power of 1.
static void measure_density(const float* samples, double rate, double density[BINS]) {
  const double hann_gain = 0.5;
  const double bandwidth_hz = 1.5 * rate / WINDOW;
  double frequencies[BINS];
  for (int bin = 0; bin < BINS; ++bin) {
    frequencies[bin] = frequency_of(bin);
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

void noise_preview_draw_spectrum(const NoisePreview* preview, Painter* painter, Box room,
                                 double level_db, Colour colour) {
  double density[BINS];
  measure_density(preview->sides[0], preview->rate, density);
  const PolesAndZeros color = color_design(preview->settings.color, preview->rate);
  double ideal[BINS];
  double scale = 0.0; // That fits the ideal to what was measured within the band
  double weights = 0.0;
  for (int bin = 0; bin < BINS; ++bin) {
    const double hz = frequency_of(bin) * preview->rate;
    const double passed = band_power_at(preview->settings.limits, hz);
    ideal[bin] = passed * color_power_at(&color, 2.0 * M_PI * frequency_of(bin));
    scale += passed * passed * density[bin] / ideal[bin];
    weights += passed * passed;
  }
  float measured[BINS];
  float fitted[BINS];
  double top_db = -20.0;
  for (int bin = 0; bin < BINS; ++bin) {
    measured[bin] = (float)(level_db + 10.0 * log10(density[bin]));
    fitted[bin] = (float)(level_db + 10.0 * log10(ideal[bin] * scale / weights));
    top_db = fmax(top_db, 20.0 * ceil((double)fitted[bin] / 20.0));
  }

  const PlotArea plot =
      plot_in(room, logarithmic_axis(lowest * preview->rate, highest * preview->rate),
              linear_axis(top_db - 100.0, top_db));
  plot_title(painter, &plot, "Spectrum", "dBFS in 1 Hz");
  plot_mark_hertz_x(painter, &plot);
  plot_mark_steps_y(painter, &plot, 20.0);
  plot_area(painter, &plot, (Series){measured, BINS}, plot.y.low, colour, 0.34);
  plot_line(painter, &plot, (Series){measured, BINS}, 1.0, colour, 0.55);
  plot_line(painter, &plot, (Series){fitted, BINS}, 2.0, colour, 1.0);
}
