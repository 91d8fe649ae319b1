// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Fits the slow gain, and measures its swing and what it leaves over.

#include "damage.h"

#include "levels.h"
#include "masking.h"
#include "pool.h"

#include <ebur128.h>
#include <fftw3.h>
#include <math.h>

/// The slow gain is found once in so many frames.
enum { STEP = 64 };

static const double fit_seconds = 0.05;

static double* sums_of_products(const float* x, const float* y, size_t steps) {
  double* const sums = pool_array(steps, sizeof(double));
  for (size_t i = 0; i < steps * STEP; ++i) {
    sums[i / STEP] += (double)x[i] * (double)y[i];
  }
  return sums;
}

/// For each step, the gain that fits best by least squares under a Hann window.
static double* slow_gains(const float* in, const float* out, size_t steps, double rate) {
  const double* const shared = sums_of_products(in, out, steps);
  const double* const own = sums_of_products(in, in, steps);
  const size_t reach = (size_t)(fit_seconds / 2.0 * rate / STEP);
  double* const gains = pool_array(steps, sizeof(double));
  for (size_t i = 0; i < steps; ++i) {
    double above = 1e-30;
    double below = 1e-30;
    for (size_t k = i > reach ? i - reach : 0; k < i + reach && k < steps; ++k) {
      const double weight = 1.0 + cos(M_PI * ((double)k - (double)i) / (double)reach);
      above += weight * shared[k];
      below += weight * own[k];
    }
    gains[i] = fmax(above / below, 1e-4);
  }
  return gains;
}

/// The mean square of the gains' decibels from 0.5 to 15 Hz, by a cosine transform.
static double swing_squared(const double* gains, size_t steps, double rate) {
  double* const terms = pool_array(steps, sizeof(double));
  fftw_plan plan = fftw_plan_r2r_1d((int)steps, terms, terms, FFTW_REDFT10, FFTW_ESTIMATE);
  for (size_t i = 0; i < steps; ++i) {
    terms[i] = decibels(gains[i]) / (double)steps;
  }
  fftw_execute(plan);
  fftw_destroy_plan(plan);
  double sum = 0.0;
  for (size_t k = 1; k < steps; ++k) {
    const double hz = (double)k * rate / (2.0 * STEP * (double)steps);
    sum += hz > 0.5 && hz <= 15.0 ? terms[k] * terms[k] / 2.0 : 0.0;
  }
  return sum;
}

/// Turns one channel of the input into the masker, and of the output into the rest, in place.
/// Returns the square of its pumping.
static double split(float* in, float* out, size_t steps, double rate) {
  const double* const gains = slow_gains(in, out, steps, rate);
  for (size_t i = 0; i < steps * STEP; ++i) {
    const double position = fmax((double)i / STEP - 0.5, 0.0);
    const size_t step = (size_t)position;
    const double rise = step + 1 < steps ? gains[step + 1] - gains[step] : 0.0;
    in[i] *= (float)(gains[step] + (position - (double)step) * rise);
    out[i] -= in[i];
  }
  return swing_squared(gains, steps, rate);
}

Damage damage_between(Sound in, Sound out, double rate, double lufs) {
  POOL_SCOPE;
  const size_t steps = in.frames / STEP;
  const Sound masker = sound_copy(sound_part(in, 0, steps * STEP));
  const Sound rest = sound_copy(sound_part(out, 0, steps * STEP));
  const double left = split(masker.left, rest.left, steps, rate);
  const double right = split(masker.right, rest.right, steps, rate);
  return (Damage){noise_to_mask_db(masker, rest, rate, 80.0 - lufs), sqrt((left + right) / 2.0)};
}

double loudness_of(Sound sound, double rate) {
  POOL_SCOPE;
  ebur128_state* meter = ebur128_init(2, (unsigned long)rate, EBUR128_MODE_I);
  double lufs = (double)NAN;
  ebur128_add_frames_float(meter, sound_interleaved(sound), sound.frames);
  ebur128_loudness_global(meter, &lufs);
  ebur128_destroy(&meter);
  return lufs;
}

static Sound under_the_ceiling(Sound sound) {
  const double peak =
      worse(true_peak(sound.left, sound.frames), true_peak(sound.right, sound.frames));
  return sound_scale(sound, fmin(1.0, amplitude_of(-1.0) / peak));
}

/// What a limiter does to a sound 60 dB under its ceiling, such as delay it, is no damage. Nor do
/// the first half second and the last quarter count, where it settles and the music has ended.
static Damage evaluate(Limit* limit, const void* limiter, Sound music, Sound out, double rate,
                       double lufs) {
  const double quiet = 0.001 / sound_peak(music);
  const Sound in = limit(limiter, rate, sound_scale(sound_copy(music), quiet));
  const size_t first = (size_t)(0.5 * rate);
  const size_t frames = in.frames - first - (size_t)(0.25 * rate);
  return damage_between(sound_part(sound_scale(in, 1.0 / quiet), first, frames),
                        sound_part(out, first, frames), rate, lufs);
}

Damage damage_at_loudness(Limit* limit, const void* limiter, Sound music, double rate,
                          double lufs) {
  const double plain_db = lufs - loudness_of(music, rate);
  double drive_db = 0.5;
  double last_drive_db = 0.0;
  double last_shortfall = 0.0;
  for (int attempt = 0; attempt < 16 && drive_db <= 24.0; ++attempt) {
    POOL_SCOPE;
    const Sound driven = sound_scale(sound_copy(music), amplitude_of(plain_db + drive_db));
    const Sound out = under_the_ceiling(limit(limiter, rate, driven));
    const double shortfall = lufs - loudness_of(out, rate);
    if (fabs(shortfall) < 0.02) {
      return evaluate(limit, limiter, music, out, rate, lufs);
    }
    // The secant method. Loudness rises ever more slowly, so its steps fall short, not past.
    const double slope =
        attempt == 0 ? 0.7 : (last_shortfall - shortfall) / (drive_db - last_drive_db);
    last_drive_db = drive_db;
    last_shortfall = shortfall;
    drive_db += shortfall / fmax(slope, 0.02);
  }
  return (Damage){(double)NAN, (double)NAN};
}
