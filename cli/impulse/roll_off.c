// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The slopes of a minimum-phase filter give its phase (Bode's relation). Above the last level that
// can be measured, the last slope is taken to go on.

#include "impulse/roll_off.h"

#include "dsp/base/maths.h"

enum {
  STEPS_IN_OCTAVE = 6,
  MAX_STEPS = 12 * STEPS_IN_OCTAVE,
  BASS_STEP = 4 * STEPS_IN_OCTAVE,
  SLOPE_STEPS = 3,
};

/// In power. A fall that is `settled` has reached its final slope.
static const double min_fall = 10.0;
static const double settled_fall = 300.0;
static const double max_fall = 1e6;
static const double max_bass_fall = 1e4;

/// How far a single bin must stand out from the noise. The mean of many needs less.
static const double min_over_noise = 30.0;

/// What a filter does above this frequency moves its start by a frame or two at most.
static const double treble = 1.0 / 6.0;

typedef struct {
  double top;              ///< The frequency of step 0. The others lie below it
  double falls[MAX_STEPS]; ///< Under the highest power. They bridge any notch
  double phases[MAX_STEPS];
  int first; ///< The highest step that counts
  int count;
  bool is_level;   ///< Whether no fall that matters shows above the noise
  bool is_digital; ///< Whether the fall steepens towards half the rate
  bool has_phase;
} RollOff;

static double frequency_of(const RollOff* roll_off, double step) {
  return roll_off->top * exp2(-step / STEPS_IN_OCTAVE);
}

static double step_power(const Spectrum* spectrum, const RollOff* roll_off, int step) {
  const double length = (double)spectrum->bins.length;
  const size_t first = (size_t)(frequency_of(roll_off, step + 0.5) * length + 0.5);
  const size_t last = (size_t)(frequency_of(roll_off, step - 0.5) * length + 0.5);
  double sum = 0.0;
  for (size_t bin = first; bin <= last; ++bin) {
    sum += norm_of(spectrum_side(spectrum, bin, 0)) + norm_of(spectrum_side(spectrum, bin, 1));
  }
  return sum / (double)(last + 1 - first);
}

/// In the bass, the fall stays where it was last measured. It matters only if it lies within four
/// octaves of the top.
static void find_falls(RollOff* roll_off, const double* heard, const double* noise, size_t length) {
  double powers[MAX_STEPS];
  double above[MAX_STEPS];
  double most = 0.0;
  double below = 0.0;
  double bass = 0.0;
  for (int step = 0; step < roll_off->count; ++step) {
    const double bins = (double)length * frequency_of(roll_off, step) * M_LN2 / STEPS_IN_OCTAVE;
    const double power = heard[step] - noise[step];
    powers[step] = power * sqrt(fmax(bins, 1.0)) > min_over_noise * noise[step] ? power : 0.0;
    above[step] = most = fmax(most, powers[step]);
    below = powers[step] > 0.0 ? powers[step] : below;
    bass = step <= BASS_STEP ? heard[step] : fmax(bass, heard[step]);
  }
  roll_off->is_level =
      roll_off->count <= SLOPE_STEPS + 1 || min_fall * fmin(heard[0], bass) >= most;
  below = fmax(below, most / max_bass_fall);
  for (int step = roll_off->count; step-- > 0;) {
    below = fmax(below, powers[step]);
    roll_off->falls[step] = most > 0.0 ? most / fmin(above[step], below) : 1.0;
  }
}

/// The noise is taken from just ahead of the sound, short of a sweep's second harmonic.
static bool measure(RollOff* roll_off, const Average* average, const Signal* lags, Error* error) {
  const Band band = average->stimulus->band;
  const double span = stimulus_span(average->stimulus);
  const size_t half = (size_t)clamp(span / 20.0, 0.1 * average->rate, 0.2 * average->rate);
  const SignalExcerpt sound = {average->peak - (int64_t)half, 2 * half, half};
  const SignalExcerpt before = {average->peak - (int64_t)(half + half / 2), half, half / 2};
  roll_off->top = 0.9 * band.high;
  roll_off->count =
      (int)fmin(STEPS_IN_OCTAVE * log2(roll_off->top / (1.3 * band.low)) + 1.0, MAX_STEPS);
  Spectrum spectrum = {0};
  const bool done = spectrum_init(&spectrum, sound.frames, error);
  if (done) {
    double noise[MAX_STEPS] = {0};
    spectrum_take(&spectrum, lags, before);
    for (int step = 0; step < roll_off->count; ++step) {
      noise[step] = 2.0 * step_power(&spectrum, roll_off, step);
    }
    spectrum_take(&spectrum, lags, sound);
    double heard[MAX_STEPS] = {0};
    for (int step = 0; step < roll_off->count; ++step) {
      heard[step] = step_power(&spectrum, roll_off, step);
    }
    find_falls(roll_off, heard, noise, spectrum.bins.length);
  }
  spectrum_free(&spectrum);
  return done;
}

/// The integral of ln coth(|u| / 2) from 0, by Legendre's chi function.
static double bode_weight(double u) {
  const double ratio = exp(-fabs(u));
  double rest = 0.0;
  double term = ratio;
  for (int k = 1; k < 99 && term > 1e-9; k += 2) {
    rest += 2.0 * term / (k * k);
    term *= ratio * ratio;
  }
  return u == 0.0 ? 0.0 : copysign(M_PI * M_PI / 4.0 - rest, u);
}

/// The logarithm of the frequency, as the bilinear transform warps it for a digital filter.
static double log_frequency_of(const RollOff* roll_off, int step) {
  const double angle = M_PI * frequency_of(roll_off, step);
  return log(roll_off->is_digital ? tan(angle) : angle);
}

/// In orders of a low-pass, from `step` down to `step + steps`.
static double slope_at(const RollOff* roll_off, int step, int steps) {
  return 0.5 * log(roll_off->falls[step] / roll_off->falls[step + steps]) /
         (log_frequency_of(roll_off, step) - log_frequency_of(roll_off, step + steps));
}

/// The top slope, as a multiple of the one just below it.
static double bend_of(RollOff* roll_off, bool is_digital, int steps) {
  roll_off->is_digital = is_digital;
  return slope_at(roll_off, roll_off->first, steps) /
         slope_at(roll_off, roll_off->first + 2, steps);
}

/// A settled slope is straight on the right scale. Warped, an analogue one seems to ease off.
static bool looks_digital(RollOff* roll_off) {
  if (roll_off->falls[roll_off->first + 2] < settled_fall) {
    return bend_of(roll_off, true, 1) > 0.9;
  }
  const double warped = bend_of(roll_off, true, 2);
  return warped * bend_of(roll_off, false, 2) > 1.0;
}

static void find_phases(RollOff* roll_off) {
  const int first = roll_off->first;
  roll_off->is_digital = looks_digital(roll_off);
  const double last_slope = fmax(slope_at(roll_off, first, SLOPE_STEPS), 0.0);
  for (int step = first; step < roll_off->count; ++step) {
    const double pitch = log_frequency_of(roll_off, step);
    double weight = bode_weight(log_frequency_of(roll_off, first) - pitch);
    double sum = last_slope * (M_PI * M_PI / 4.0 - weight);
    for (int i = first; i + 1 < roll_off->count; ++i) {
      const double next = bode_weight(log_frequency_of(roll_off, i + 1) - pitch);
      sum += slope_at(roll_off, i, 1) * (weight - next);
      weight = next;
    }
    roll_off->phases[step] = sum / M_PI;
  }
}

/// The inverse of the roll-off. It fades out over its top octave, so that it hardly rings.
static double complex inverse_at(const void* context, double frequency) {
  const RollOff* const roll_off = context;
  const double of_top = frequency / frequency_of(roll_off, roll_off->first);
  if (of_top >= 1.0) {
    return 0.0;
  }
  const double of_lowest = fmin(frequency / frequency_of(roll_off, roll_off->count - 1), 1.0);
  const double position =
      fmin(STEPS_IN_OCTAVE * log2(roll_off->top / frequency), roll_off->count - 1.001);
  const int step = (int)fmax(position, roll_off->first);
  const double part = position - step;
  const double* const phases = roll_off->phases + step;
  const double* const falls = roll_off->falls + step;
  const double fall = falls[0] * pow(falls[1] / falls[0], part);
  const double phase = of_lowest * (phases[0] + part * (phases[1] - phases[0]));
  const double fade = of_top > 0.5 ? 0.5 - 0.5 * cos(2.0 * M_PI * of_top) : 1.0;
  return fade * sqrt(fall) * rotation(roll_off->has_phase ? phase : 0.0);
}

typedef struct {
  double power;
  bool is_lone; ///< Unlike a chance peak of reverberation
} SharpPeak;

/// Finds the highest pulse near the average's own peak.
static bool undo(Signal* result, SharpPeak* pulse, const RollOff* roll_off, const Average* average,
                 Error* error) {
  if (!spectrum_invert_through(&average->spectrum, inverse_at, roll_off, result, error)) {
    return false;
  }
  const int64_t reach = average->rate / 20;
  const int64_t peak = signal_peak(result, average->peak - reach, average->peak + reach);
  const double cycles = 2.0 * (double)reach * frequency_of(roll_off, roll_off->first);
  pulse->power = signal_power_at(result, peak);
  pulse->is_lone = pulse->power >
                   fmin(cycles, 50.0) * signal_mean_power(result, peak - reach, 2 * (size_t)reach);
  return true;
}

bool roll_off_undo(Sharpened* result, const Average* average, const Signal* lags, Error* error) {
  RollOff roll_off = {0};
  *result = (Sharpened){.band = average->stimulus->band, .is_certain = true};
  if (!measure(&roll_off, average, lags, error)) {
    return false;
  }
  if (roll_off.is_level) {
    return true;
  }
  while (roll_off.falls[roll_off.first] > max_fall) {
    ++roll_off.first;
  }
  if (roll_off.first + SLOPE_STEPS + 1 >= roll_off.count) {
    result->is_certain = false;
    return true;
  }
  const double top = frequency_of(&roll_off, roll_off.first);
  const double fall = roll_off.falls[roll_off.first];
  find_phases(&roll_off);
  result->band.high = top;

  // A filter with linear phase is sharper if only its level is undone, and its crest is its delay.
  SharpPeak linear = {0};
  SharpPeak minimum = {0};
  bool done = undo(&result->lags, &linear, &roll_off, average, error);
  roll_off.has_phase = true;
  done = done && undo(&result->lags, &minimum, &roll_off, average, error);
  if (top > treble && !minimum.is_lone && !linear.is_lone) {
    // Mere reverberation has no pulse to sharpen, and its treble shows where it starts.
    signal_free(&result->lags);
    return done;
  }
  roll_off.has_phase = !linear.is_lone || 1.05 * minimum.power > linear.power;
  // A response that is still level at the top of the band has no more slope to guess.
  result->is_certain = top > treble || fall > settled_fall || !roll_off.has_phase ||
                       (roll_off.first == 0 && fall < 2.0);
  result->is_lone = minimum.is_lone;
  result->is_linear = !roll_off.has_phase;
  return done && (roll_off.has_phase || undo(&result->lags, &linear, &roll_off, average, error));
}
