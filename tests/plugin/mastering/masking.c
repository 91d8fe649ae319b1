// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Compares the band powers of noise and masker, frame by frame.

#include "masking.h"

#include "pool.h"

#include <fftw3.h>
#include <math.h>

enum { MAX_BANDS = 64 };

static const double highest_hz = 18000.0;

typedef struct {
  double mean_hz;
  size_t first_bin;
  size_t bins;
  double threshold_in_quiet;
  double masks[MAX_BANDS]; ///< The share of this band's power that masks each band
} Band;

typedef struct {
  Band bands[MAX_BANDS];
  size_t band_count;
  size_t frames;
  double* window; ///< Scaled so that the bins add up to the power in SPL
  double* windowed;
  fftw_complex* bins;
  fftw_plan plan;
} Ear;

static double power_of(double db) {
  return pow(10.0, db / 10.0);
}

/// Schroeder's formula.
static double bark_of(double hz) {
  return 7.0 * asinh(hz / 650.0);
}

/// Terhardt's formula, in dB SPL.
static double threshold_in_quiet(double hz) {
  const double khz = hz / 1000.0;
  return 3.64 * pow(khz, -0.8) - 6.5 * exp(-0.6 * pow(khz - 3.3, 2.0)) + 0.001 * pow(khz, 4.0);
}

static void group_bins(Ear* ear, double rate) {
  int last_position = -1;
  for (size_t bin = 0; bin <= ear->frames / 2; ++bin) {
    const double hz = fmax((double)bin * rate / (double)ear->frames, 30.0);
    const int index = (int)(2.0 * bark_of(hz));
    if (index != last_position && hz >= highest_hz) {
      break;
    }
    if (index != last_position) {
      ear->bands[ear->band_count++].first_bin = bin;
      last_position = index;
    }
    Band* const band = &ear->bands[ear->band_count - 1];
    band->mean_hz += (hz - band->mean_hz) / (double)++band->bins;
  }
}

/// Masking falls by 27 dB a Bark downwards and 12 upwards, and lies further under a higher masker.
static void spread_band(const Ear* ear, Band* masker) {
  double whole = 0.0;
  for (size_t i = 0; i < ear->band_count; ++i) {
    const double barks_up = bark_of(ear->bands[i].mean_hz) - bark_of(masker->mean_hz);
    masker->masks[i] = power_of(fmin(27.0 * barks_up, -12.0 * barks_up));
    whole += masker->masks[i];
  }
  for (size_t i = 0; i < ear->band_count; ++i) {
    masker->masks[i] *= power_of(-fmax(3.0, bark_of(ear->bands[i].mean_hz) / 4.0)) / whole;
  }
}

static Ear* ear_new(double rate, double full_scale_spl) {
  Ear* const ear = pool_array(1, sizeof(Ear));
  const size_t frames = ear->frames = 2 * (size_t)lround(0.01161 * rate);
  ear->window = pool_array(frames, sizeof(double));
  ear->windowed = pool_array(frames, sizeof(double));
  ear->bins = pool_array(frames / 2 + 1, sizeof(fftw_complex));
  ear->plan = fftw_plan_dft_r2c_1d((int)frames, ear->windowed, ear->bins, FFTW_ESTIMATE);

  // A Hann window keeps 3/8 of the power, and the bins up to half the rate hold half of that.
  const double scale = sqrt(power_of(full_scale_spl) * 16.0 / 3.0) / (double)frames;
  for (size_t i = 0; i < frames; ++i) {
    ear->window[i] = scale * pow(sin(M_PI * (double)i / (double)frames), 2.0);
  }
  group_bins(ear, rate);
  for (size_t i = 0; i < ear->band_count; ++i) {
    ear->bands[i].threshold_in_quiet = power_of(threshold_in_quiet(ear->bands[i].mean_hz));
    spread_band(ear, &ear->bands[i]);
  }
  return ear;
}

static void hear(const Ear* ear, const float* samples, double* powers) {
  for (size_t i = 0; i < ear->frames; ++i) {
    ear->windowed[i] = ear->window[i] * (double)samples[i];
  }
  fftw_execute(ear->plan);
  for (size_t i = 0; i < ear->band_count; ++i) {
    const Band* const band = &ear->bands[i];
    powers[i] = 0.0;
    for (size_t k = band->first_bin; k < band->first_bin + band->bins; ++k) {
      powers[i] += ear->bins[k][0] * ear->bins[k][0] + ear->bins[k][1] * ear->bins[k][1];
    }
  }
}

static double mean_ratio(const Ear* ear, const float* masker, const float* noise, size_t frames) {
  double lingering[MAX_BANDS] = {0};
  double sum = 0.0;
  double count = 0.0;
  for (size_t first = 0; first + ear->frames <= frames; first += ear->frames / 2) {
    double masker_powers[MAX_BANDS];
    double noise_powers[MAX_BANDS];
    hear(ear, masker + first, masker_powers);
    hear(ear, noise + first, noise_powers);
    for (size_t i = 0; i < ear->band_count; ++i) {
      double mask = 0.0;
      for (size_t k = 0; k < ear->band_count; ++k) {
        mask += masker_powers[k] * ear->bands[k].masks[i];
      }
      lingering[i] = (lingering[i] + mask) / 2.0;
      sum += noise_powers[i] / (fmax(mask, lingering[i]) + ear->bands[i].threshold_in_quiet);
      count += 1.0;
    }
  }
  return sum / count;
}

double noise_to_mask_db(Sound masker, Sound noise, double rate, double full_scale_spl) {
  POOL_SCOPE;
  Ear* const ear = ear_new(rate, full_scale_spl);
  const double left = mean_ratio(ear, masker.left, noise.left, noise.frames);
  const double right = mean_ratio(ear, masker.right, noise.right, noise.frames);
  fftw_destroy_plan(ear->plan);
  return 10.0 * log10((left + right) / 2.0);
}
