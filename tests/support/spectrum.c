// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "spectrum.h"

#include "levels.h"

#include <fftw3.h>
#include <math.h>
#include <stdbool.h>
#include <stdlib.h>

static const double lobe_bins = 10.0;
static const double lowest_audible_hz = 20.0;

typedef struct {
  size_t length;
  double beta;
  double* window;
  double* in;
  fftw_complex* out;
  fftw_plan plan;
} Transform;

static Transform transform_new(size_t length, double beta) {
  double* const window = fftw_alloc_real(length);
  double energy = 0.0;
  for (size_t i = 0; i < length; ++i) {
    const size_t mirror = length - 1 - i;
    window[i] =
        mirror < i ? window[mirror] : kaiser(2.0 * (double)i / (double)(length - 1) - 1.0, beta);
    energy += window[i] * window[i];
  }
  for (size_t i = 0; i < length; ++i) {
    window[i] *= 2.0 / sqrt(energy * (double)length);
  }
  double* const in = fftw_alloc_real(length);
  fftw_complex* const out = fftw_alloc_complex(length / 2 + 1);
  return (Transform){length, beta, window,
                     in,     out,  fftw_plan_dft_r2c_1d((int)length, in, out, FFTW_ESTIMATE)};
}

/// The last few are kept: making one costs far more than using it.
static const Transform* transform_of(size_t length, double beta) {
  enum { KEPT = 8 };
  static Transform kept[KEPT];
  static size_t made;
  for (size_t i = 0; i < KEPT; ++i) {
    if (kept[i].length == length && kept[i].beta == beta) {
      return &kept[i];
    }
  }
  Transform* const oldest = &kept[made++ % KEPT];
  if (oldest->plan) {
    fftw_destroy_plan(oldest->plan);
    fftw_free(oldest->out);
    fftw_free(oldest->in);
    fftw_free(oldest->window);
  }
  *oldest = transform_new(length, beta);
  return oldest;
}

static Spectrum analyse(const float* x, size_t frames, double rate, size_t length, double beta) {
  const size_t bins = length / 2 + 1;
  const size_t hop = length / 2;
  const size_t segments = (frames - length) / hop + 1;
  const Transform t = *transform_of(length, beta);
  const Spectrum spectrum = {calloc(bins, sizeof(double)), bins, rate / (double)length};
  for (size_t segment = 0; segment < segments; ++segment) {
    for (size_t i = 0; i < length; ++i) {
      t.in[i] = t.window[i] * (double)x[segment * hop + i];
    }
    fftw_execute(t.plan);
    for (size_t k = 0; k < bins; ++k) {
      spectrum.power[k] +=
          (t.out[k][0] * t.out[k][0] + t.out[k][1] * t.out[k][1]) / (double)segments;
    }
  }
  return spectrum;
}

Spectrum spectrum_of(const float* x, size_t frames, double rate) {
  return analyse(x, frames, rate, frames, 24.0);
}

Spectrum spectrum_averaged(const float* x, size_t frames, double rate, size_t segment) {
  return analyse(x, frames, rate, segment, 6.0);
}

void spectrum_free(Spectrum* spectrum) {
  free(spectrum->power);
  spectrum->power = NULL;
}

/// The first bin at or above `hz`, or one past the last.
static size_t bin_from(const Spectrum* spectrum, double hz) {
  return (size_t)fmin(fmax(ceil(hz / spectrum->bin_hz), 0.0), (double)spectrum->bins);
}

double spectrum_band_power(const Spectrum* spectrum, double low_hz, double high_hz) {
  const size_t end = bin_from(spectrum, high_hz);
  double sum = 0.0;
  for (size_t k = bin_from(spectrum, low_hz); k < end; ++k) {
    sum += spectrum->power[k];
  }
  return sum;
}

double spectrum_amplitude(const Spectrum* spectrum, double hz) {
  const double reach = lobe_bins * spectrum->bin_hz;
  return sqrt(spectrum_band_power(spectrum, hz - reach, hz + reach));
}

double spectrum_pitch(const Spectrum* spectrum, double low_hz, double high_hz) {
  size_t peak = bin_from(spectrum, low_hz);
  for (size_t k = peak; k < bin_from(spectrum, high_hz); ++k) {
    peak = spectrum->power[k] > spectrum->power[peak] ? k : peak;
  }
  double moment = 0.0;
  double sum = 0.0;
  const size_t end = bin_from(spectrum, ((double)peak + lobe_bins) * spectrum->bin_hz);
  for (size_t k = bin_from(spectrum, ((double)peak - lobe_bins) * spectrum->bin_hz); k < end; ++k) {
    moment += (double)k * spectrum->power[k];
    sum += spectrum->power[k];
  }
  return moment / sum * spectrum->bin_hz;
}

double spectrum_audible_hz(const Spectrum* spectrum) {
  const double rate = 2.0 * (double)(spectrum->bins - 1) * spectrum->bin_hz;
  return rate < 44099.0 ? 0.45 * rate : 20000.0;
}

static double stray_db(const Spectrum* spectrum, double fundamental_hz, bool allow_harmonics) {
  const size_t end = bin_from(spectrum, spectrum_audible_hz(spectrum));
  double stray = 0.0;
  double all = 0.0;
  for (size_t k = bin_from(spectrum, lowest_audible_hz); k < end; ++k) {
    const double hz = (double)k * spectrum->bin_hz;
    const double harmonic = allow_harmonics ? fmax(1.0, round(hz / fundamental_hz)) : 1.0;
    if (fabs(hz - harmonic * fundamental_hz) > lobe_bins * spectrum->bin_hz) {
      stray += spectrum->power[k];
    }
    all += spectrum->power[k];
  }
  return decibels(sqrt(stray / all));
}

double spectrum_thd_n(const Spectrum* spectrum, double fundamental_hz) {
  return stray_db(spectrum, fundamental_hz, false);
}

double spectrum_aliasing(const Spectrum* spectrum, double fundamental_hz) {
  return stray_db(spectrum, fundamental_hz, true);
}

double spectrum_slope_error(const Spectrum* spectrum, double db_per_octave) {
  enum { MAX_BANDS = 30 };
  const double exponent = db_per_octave / (10.0 * log10(2.0));
  const double top = spectrum_audible_hz(spectrum);
  const int bands = (int)ceil(3.0 * log2(top / lowest_audible_hz));
  double levels[MAX_BANDS] = {0};
  double line = 0.0;
  for (int band = 0; band < bands; ++band) {
    const double low = lowest_audible_hz * exp2(band / 3.0);
    const size_t first = bin_from(spectrum, low);
    const size_t end = bin_from(spectrum, fmin(low * cbrt(2.0), top));
    double flattened = 0.0;
    for (size_t k = first; k < end; ++k) {
      flattened += spectrum->power[k] / pow((double)k, exponent);
    }
    levels[band] = 10.0 * log10(flattened / (double)(end - first));
    line += levels[band] / bands;
  }
  double error = 0.0;
  for (int band = 0; band < bands; ++band) {
    error = worse(error, fabs(levels[band] - line));
  }
  return error;
}

double spectrum_side_bands(const Spectrum* spectrum, double carrier_hz, double beyond_hz) {
  const double highest_hz = spectrum_audible_hz(spectrum);
  const double off = spectrum_band_power(spectrum, lowest_audible_hz, carrier_hz - beyond_hz) +
                     spectrum_band_power(spectrum, carrier_hz + beyond_hz, highest_hz);
  return 10.0 * log10(off / spectrum_band_power(spectrum, lowest_audible_hz, highest_hz));
}
