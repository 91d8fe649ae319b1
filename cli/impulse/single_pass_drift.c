// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Within one pass, drift smears the direct sound, and the drift that makes it sharpest is the true
// one. But a loudspeaker smears it too. So that drift counts only if it explains the direct sound's
// phase clearly better than any crossover or roll-off does.

#include "impulse/single_pass_drift.h"

#include "dsp/base/maths.h"
#include "impulse/drift.h"
#include "impulse/search.h"

#include <string.h>

enum { POINTS = 128, CORNERS = 48 };

static const double min_drift = 1e-6;

/// A sound that is more coloured than this has a phase of its own, which may look like any drift.
static const double min_flatness = 0.55;

/// The direct sound is taken for so many cycles of the band's top on either side: 1 ms at 20 kHz.
static const double direct_cycles = 20.0;

typedef struct {
  const Stimulus* stimulus;
  double reach; ///< Of the direct sound, in frames

  // The direct sound's phase at even steps up to the band's top, as it is with the drift `base`
  double base;
  double flatness; ///< Of its spectrum, up to 1
  double complex phases[POINTS];
  double drift_phases[POINTS]; ///< Those that a drift of 1 adds, less a delay
  double complex tried[POINTS];
} DirectSound;

static double frequency_of(const DirectSound* direct, int point) {
  return direct->stimulus->band.high * (point + 0.5) / POINTS;
}

/// A drift also delays the peak, by about this many frames for each 1 of it.
static double mean_time(const Stimulus* stimulus) {
  return stimulus_time(stimulus, 0.6 * stimulus->band.high);
}

/// Leaves in `work` the analytic signal of one side, with a drift undone about its mean time.
static void focus(Spectrum* spectrum, int side, Drift drift) {
  const size_t length = spectrum->bins.length;
  const Alignment shift = {.delay = -drift.drift * mean_time(drift.stimulus)};
  memset(spectrum->work.frames, 0, length * sizeof(Complex));
  for (size_t bin = 1; bin < (size_t)(drift.stimulus->band.high * (double)length); ++bin) {
    const double frequency = (double)bin / (double)length;
    spectrum->work.frames[long_fft_index(&spectrum->fft, bin)] =
        narrowed(spectrum_side(spectrum, bin, side) * drift_undo(&drift, frequency) *
                 alignment_undo(&shift, frequency));
  }
  long_fft_inverse(&spectrum->fft, spectrum->work.frames);
}

typedef struct {
  Spectrum* spectrum;
  int side;
  const Stimulus* stimulus;
} DriftTrial;

/// The peak's power with that drift undone.
static double sharpness(void* context, double drift) {
  const DriftTrial* const trial = context;
  focus(trial->spectrum, trial->side, (Drift){trial->stimulus, drift});
  const Signal* const work = &trial->spectrum->work;
  const int64_t peak = signal_peak(work, 0, (int64_t)work->length);
  const ParabolaTop top = parabola_top(signal_power_at(work, peak - 1), signal_power_at(work, peak),
                                       signal_power_at(work, peak + 1));
  return top.height;
}

static void take_direct(DirectSound* direct, const Signal* focused) {
  const Stimulus* const stimulus = direct->stimulus;
  const int64_t peak = signal_peak(focused, 0, (int64_t)focused->length);
  const int64_t reach = (int64_t)direct->reach;
  const int64_t stride = reach / POINTS + 1;
  double total = 0.0;
  double gains = 0.0;
  double powers = 0.0;
  for (int point = 0; point < POINTS; ++point) {
    const double frequency = frequency_of(direct, point);
    double complex sum = 0.0;
    for (int64_t lag = -reach / stride * stride; lag <= reach; lag += stride) {
      sum += (double)signal_at(focused, peak + lag).r *
             fade_gain((size_t)(reach - (lag < 0 ? -lag : lag)), (size_t)reach) *
             rotation(-2.0 * M_PI * frequency * (double)lag);
    }
    // The window cannot resolve the lowest frequencies.
    const bool counts = frequency > stimulus->band.low + 1.0 / direct->reach && cabs(sum) > 0.0;
    direct->phases[point] = counts ? sum / cabs(sum) : 0.0;
    direct->drift_phases[point] =
        2.0 * M_PI * frequency * (stimulus_time(stimulus, frequency) - mean_time(stimulus));
    total += counts;
    gains += counts * cabs(sum);
    powers += counts * norm_of(sum);
  }
  direct->flatness = gains * gains / (total * powers);
  for (int point = 0; point < POINTS; ++point) {
    direct->phases[point] /= fmax(total, 1.0);
  }
}

static double match_at(void* context, double delay) {
  const DirectSound* const direct = context;
  const double complex half_step = rotation(2.0 * M_PI * frequency_of(direct, 0) * delay);
  const double complex step = half_step * half_step;
  double complex sum = 0.0;
  for (int point = POINTS; point-- > 0;) {
    sum = sum * step + direct->tried[point];
  }
  return fabs(creal(sum * half_step));
}

/// How well a pulse at the best delay matches `tried`, up to 1.
static double best_match(DirectSound* direct) {
  const double step = 0.125 / direct->stimulus->band.high;
  return match_at(direct, search_maximum(match_at, direct, 0.0, step, 24));
}

static double match_of_drift(void* context, double drift) {
  DirectSound* const direct = context;
  for (int point = 0; point < POINTS; ++point) {
    direct->tried[point] =
        direct->phases[point] * rotation((drift - direct->base) * direct->drift_phases[point]);
  }
  return best_match(direct);
}

/// With no drift: the best of Butterworth low-passes of order 2 and 4 and their all-passes.
static double match_of_filters(DirectSound* direct) {
  double most = match_of_drift(direct, 0.0);
  double complex plain[POINTS];
  memcpy(plain, direct->tried, sizeof(plain));
  for (int i = 0; i < 2 * CORNERS; ++i) {
    const double corner = direct->stimulus->band.high * exp2(1.0 - (i % CORNERS) / 6.0);
    for (int point = 0; point < POINTS; ++point) {
      const double x = frequency_of(direct, point) / corner;
      const double complex poles = 1.0 - x * x + (double complex)I * (M_SQRT2 * x);
      const double complex turn = poles / sqrt(1.0 + x * x * x * x);
      direct->tried[point] = plain[point] * (i < CORNERS ? turn : turn * turn);
    }
    most = fmax(most, best_match(direct));
  }
  return most;
}

/// A converter's filter bends the phase only near the top, while drift bends it in every octave.
/// Spoils the phases.
static bool holds_in_lower_half(DirectSound* direct, double drift) {
  memset(direct->phases + POINTS / 2, 0, POINTS / 2 * sizeof(direct->phases[0]));
  const double own = match_of_drift(direct, drift);
  return own > match_of_drift(direct, 0.35 * drift) && own > match_of_drift(direct, 1.65 * drift);
}

static double refine_and_verify(DirectSound* direct, double step) {
  const double drift = search_maximum(match_of_drift, direct, direct->base, 0.25 * step, 8);
  const double misfit = 1.0 - match_of_drift(direct, drift);
  if (misfit > 0.15 || !(direct->flatness > min_flatness)) {
    return (double)NAN;
  }
  // Colour that the room's noise does not account for comes with a phase, so it calls for a margin.
  const double margin = 2e-5 + 0.3 * fmax(1.0 - direct->flatness - 4.0 * misfit, 0.0);
  if (fabs(drift) > min_drift && misfit + margin < 0.6 * (1.0 - match_of_filters(direct)) &&
      holds_in_lower_half(direct, drift)) {
    return drift;
  }
  return fabs(drift) < 2.0 * min_drift ? 0.0 : (double)NAN;
}

bool single_pass_drift(double* drift, const Deconvolution* result, int64_t peak, Error* error) {
  const Stimulus* const stimulus = &result->stimulus;
  const double high = stimulus->band.high;
  const double octave_frames =
      fabs(stimulus_time(stimulus, 0.9 * high) - stimulus_time(stimulus, 0.45 * high)) + 1.0;
  // One step moves the top octave by half a cycle. A long sweep has too many for the whole range.
  const double step = clamp(0.5 / (high * octave_frames), MAX_DRIFT / 400.0, MAX_DRIFT / 2.0);
  DirectSound direct = {.stimulus = stimulus, .reach = direct_cycles / high};
  const size_t reach = (size_t)(2.0 * direct.reach + 2.0 * MAX_DRIFT * octave_frames);
  Spectrum spectrum = {0};
  const SignalExcerpt excerpt = {peak - (int64_t)reach, 2 * reach, reach / 4};
  const bool done = spectrum_of(&spectrum, excerpt.frames, &result->lags, excerpt, error);
  if (done) {
    const int side = louder_side_of(signal_at(&result->lags, peak));
    direct.base = search_grid(sharpness, &(DriftTrial){&spectrum, side, stimulus}, 0.0, step,
                              (int)(MAX_DRIFT / step));
    focus(&spectrum, side, (Drift){stimulus, direct.base});
    take_direct(&direct, &spectrum.work);
    *drift = refine_and_verify(&direct, step);
  }
  spectrum_free(&spectrum);
  return done;
}
