// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "impulse/spectrum.h"

#include "base/counts.h"

#include <string.h>

bool spectrum_init(Spectrum* spectrum, size_t frames, Error* error) {
  const size_t length = long_fft_length(frames);
  return (long_fft_init(&spectrum->fft, length, cpu_best_path()) || error_no_memory(error)) &&
         signal_resize(&spectrum->bins, length, error) &&
         signal_resize(&spectrum->work, length, error);
}

void spectrum_free(Spectrum* spectrum) {
  long_fft_free(&spectrum->fft);
  signal_free(&spectrum->bins);
  signal_free(&spectrum->work);
  *spectrum = (Spectrum){0};
}

void spectrum_take(Spectrum* spectrum, const Signal* signal, SignalExcerpt excerpt) {
  const size_t length = spectrum->bins.length;
  Complex* const bins = spectrum->bins.frames;
  const double scale = 1.0 / (double)length;
  for (size_t i = 0; i < excerpt.frames; ++i) {
    const double fade = fade_gain(at_most(i + 1, excerpt.frames - i), excerpt.fade_frames);
    bins[i] = scaled(signal_at(signal, excerpt.first + (int64_t)i), fade * scale);
  }
  memset(bins + excerpt.frames, 0, (length - excerpt.frames) * sizeof(Complex));
  long_fft_forward(&spectrum->fft, bins);
}

bool spectrum_of(Spectrum* spectrum, size_t frames, const Signal* signal, SignalExcerpt excerpt,
                 Error* error) {
  const bool done = spectrum_init(spectrum, frames, error);
  if (done) {
    spectrum_take(spectrum, signal, excerpt);
  }
  return done;
}

static size_t mirror_index(const Spectrum* spectrum, size_t bin) {
  return long_fft_index(&spectrum->fft, bin > 0 ? spectrum->bins.length - bin : 0);
}

/// Visits the bins from `low` to `high` row by row, each together with its mirror.
static inline void filter_into(const Spectrum* spectrum, Complex* out, double low, double high,
                               Gain gain, const void* context) {
  const LongFft* const fft = &spectrum->fft;
  const Complex* const in = spectrum->bins.frames;
  const double length = (double)spectrum->bins.length;
  const size_t first_column = (size_t)(low * length) / fft->rows;
  const size_t last = (size_t)(fmin(high, 0.5) * length);
  for (size_t row = 0; row < fft->rows; ++row) {
    size_t bin = row + first_column * fft->rows;
    size_t index = row * fft->columns + first_column;
    for (size_t mirror = bin <= last ? mirror_index(spectrum, bin) : 0; bin <= last;
         bin += fft->rows, ++index) {
      const double complex factor = gain(context, (double)bin / length);
      const Complex mirrored = narrowed(complex_of(in[mirror]) * conj(factor));
      out[index] = narrowed(complex_of(in[index]) * factor);
      out[mirror] = mirrored;
      mirror = (bin == 0 ? fft->columns : mirror) - 1;
    }
  }
}

void spectrum_filter(Spectrum* spectrum, Gain gain, const void* context) {
  filter_into(spectrum, spectrum->bins.frames, 0.0, 0.5, gain, context);
}

bool spectrum_invert(const Spectrum* spectrum, Signal* signal, Error* error) {
  if (!signal_resize(signal, spectrum->bins.length, error)) {
    return false;
  }
  memcpy(signal->frames, spectrum->bins.frames, signal->length * sizeof(Complex));
  long_fft_inverse(&spectrum->fft, signal->frames);
  return true;
}

bool spectrum_invert_through(const Spectrum* spectrum, Gain gain, const void* context,
                             Signal* signal, Error* error) {
  if (!signal_resize(signal, spectrum->bins.length, error)) {
    return false;
  }
  filter_into(spectrum, signal->frames, 0.0, 0.5, gain, context);
  long_fft_inverse(&spectrum->fft, signal->frames);
  return true;
}

static double complex band_gain(const void* context, double frequency) {
  const SpectrumBand* const band = context;
  if (frequency < band->centre ? band->is_open_below : band->is_open_above) {
    return 1.0;
  }
  const float distance = log2f((float)(frequency / band->centre)) / (float)band->octaves;
  return fabsf(distance) < 1.0f ? 0.5 + 0.5 * (double)cosf((float)M_PI * distance) : 0.0;
}

const Signal* spectrum_invert_band(Spectrum* spectrum, SpectrumBand band) {
  Complex* const work = memset(spectrum->work.frames, 0, spectrum->work.length * sizeof(Complex));
  const double reach = exp2(band.octaves);
  filter_into(spectrum, work, band.is_open_below ? 0.0 : band.centre / reach,
              band.is_open_above ? 0.5 : band.centre * reach, band_gain, &band);
  long_fft_inverse(&spectrum->fft, work);
  return &spectrum->work;
}

double complex spectrum_side(const Spectrum* spectrum, size_t bin, int side) {
  const Complex own = spectrum->bins.frames[long_fft_index(&spectrum->fft, bin)];
  const Complex mirror = spectrum->bins.frames[mirror_index(spectrum, bin)];
  return 0.5 * complex_of(side == 0 ? (Complex){own.r + mirror.r, own.i - mirror.i}
                                    : (Complex){own.i + mirror.i, mirror.r - own.r});
}
