// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// By the time that a sweep reaches a frequency, it has given all the energy that its spectrum has
// up to there. That ties times to frequencies, whatever the sweep's shape and fades.

#include "impulse/stimulus.h"

#include "base/counts.h"
#include "dsp/base/maths.h"

enum { SLICES = 4096, MIN_BINS = 64, STEPS = STIMULUS_STEPS };

/// Sums from the start up to each slice of time.
typedef struct {
  double energy[SLICES + 1];
  double slope_energy[SLICES + 1];
  size_t slice_frames;
} EnergyCurve;

static void keep_louder_channel(Signal* signal) {
  const int side = signal_louder_side(signal);
  for (Complex* x = signal->frames; x < signal->frames + signal->length; ++x) {
    *x = (Complex){side_of(*x, side), 0.0f};
  }
}

static void integrate_energy(EnergyCurve* curve, const Signal* played) {
  curve->slice_frames = played->length / SLICES + 1;
  double energy = curve->energy[0] = 0.0;
  double slope_energy = curve->slope_energy[0] = 0.0;
  double before = 0.0;
  for (size_t slice = 1, i = 0; slice <= SLICES; ++slice) {
    for (const size_t end = at_most(slice * curve->slice_frames, played->length); i < end; ++i) {
      const double x = (double)played->frames[i].r;
      energy += x * x;
      slope_energy += (x - before) * (x - before);
      before = x;
    }
    curve->energy[slice] = energy;
    curve->slope_energy[slice] = slope_energy;
  }
}

/// The slice in which a share of the energy has been given.
static size_t slice_at(const EnergyCurve* curve, double share) {
  size_t slice = 0;
  for (size_t stride = SLICES / 2; stride > 0; stride /= 2) {
    slice += curve->energy[slice + stride] < share * curve->energy[SLICES] ? stride : 0;
  }
  return slice;
}

static double time_at(const EnergyCurve* curve, double share) {
  const size_t slice = slice_at(curve, share);
  const double* const sums = curve->energy + slice;
  const double part = (share * curve->energy[SLICES] - sums[0]) / (sums[1] - sums[0]);
  return ((double)slice + clamp(part, 0.0, 1.0)) * (double)curve->slice_frames;
}

/// That of a sine with the slopes that the signal has around a share of its energy.
static double frequency_at(const EnergyCurve* curve, double share) {
  const size_t first = slice_at(curve, share - 0.02);
  const size_t end = slice_at(curve, share + 0.02) + 1;
  const double ratio = (curve->slope_energy[end] - curve->slope_energy[first]) /
                       (curve->energy[end] - curve->energy[first]);
  return asin(fmin(0.5 * sqrt(ratio), 1.0)) / M_PI;
}

/// The step's lower edge. Step 0 starts at half the rate, and the others lie below it.
static double step_frequency(int step) {
  return 0.5 * exp2(-(double)step / STIMULUS_STEPS_IN_OCTAVE);
}

/// Gives each step's mean power, and the share of all the energy that lies above its lower edge.
static void measure_steps(const LongFft* fft, const Signal* spectrum, double* powers,
                          double* shares) {
  size_t end = spectrum->length / 2;
  shares[0] = 0.0;
  for (int step = 1; step < STEPS; ++step) {
    const size_t first = (size_t)(step_frequency(step) * (double)spectrum->length + 0.5);
    double sum = 0.0;
    for (size_t bin = first; bin < end; ++bin) {
      sum += power_of(spectrum->frames[long_fft_index(fft, bin)]);
    }
    powers[step] = first < end ? sum / (double)(end - first)
                               : power_of(spectrum->frames[long_fft_index(fft, first)]);
    shares[step] = shares[step - 1] + sum;
    end = at_most(first, end);
  }
  for (int step = 1; step < STEPS; ++step) {
    shares[step] /= shares[STEPS - 1];
  }
}

/// The band is where the power for each hertz, or that for each octave, is within 9 dB of its most.
static void find_band(Stimulus* stimulus, const double* powers) {
  double max_in_hertz = 0.0;
  double max_in_octave = 0.0;
  for (int step = 1; step < STEPS; ++step) {
    max_in_hertz = fmax(max_in_hertz, powers[step]);
    max_in_octave = fmax(max_in_octave, powers[step] * step_frequency(step));
  }
  stimulus->band = (Band){0.5, 0.0};
  stimulus->min_power = HUGE_VAL;
  for (int step = 1; step < STEPS; ++step) {
    const double frequency = step_frequency(step);
    if (8.0 * powers[step] >= max_in_hertz || 8.0 * powers[step] * frequency >= max_in_octave) {
      stimulus->band = (Band){frequency, fmax(stimulus->band.high, frequency)};
      stimulus->min_power = fmin(stimulus->min_power, powers[step]);
    }
  }
}

/// The geometric mean of the powers over their plain mean, in each third of an octave. What is
/// played n times has 1 / n of its flatness. A third that is all but empty counts as a gap.
static double flatness_db(const Stimulus* stimulus, const LongFft* fft, const Signal* spectrum) {
  const size_t last = (size_t)(stimulus->band.high * (double)spectrum->length);
  double total = 0.0;
  int thirds = 0;
  for (size_t first = (size_t)(stimulus->band.low * (double)spectrum->length); first < last;
       ++thirds) {
    const size_t end = at_most(first + first / 4 + MIN_BINS, last);
    double sum = 0.0;
    double logs = 0.0;
    for (size_t bin = first; bin < end; ++bin) {
      const double power = power_of(spectrum->frames[long_fft_index(fft, bin)]);
      sum += power;
      logs += log10(power + 1e-6 * stimulus->min_power);
    }
    const double count = (double)(end - first);
    total += logs / count - log10(fmax(sum / count, 0.01 * stimulus->min_power));
    first = end;
  }
  return thirds > 0 ? 10.0 * total / thirds : 0.0;
}

static bool is_sweep(const EnergyCurve* curve, const double* shares, bool rises) {
  int step = 0;
  for (int tenths = 2; tenths <= 8; ++tenths) {
    const double above = 0.1 * tenths;
    while (step < STEPS - 1 && shares[step] < above) {
      ++step;
    }
    const double found = frequency_at(curve, rises ? 1.0 - above : above);
    if (!(fabs(log2(found / step_frequency(step))) < 0.2)) {
      return false;
    }
  }
  return true;
}

bool stimulus_analyze(Stimulus* stimulus, Signal* played, const LongFft* fft, Error* error) {
  const double frames = (double)played->length;
  EnergyCurve curve;
  keep_louder_channel(played);
  integrate_energy(&curve, played);
  if (!signal_resize(played, fft->rows * fft->columns, error)) {
    return false;
  }
  long_fft_forward(fft, played->frames);
  double powers[STEPS];
  double shares[STEPS];
  measure_steps(fft, played, powers, shares);
  find_band(stimulus, powers);

  const bool rises = frequency_at(&curve, 0.8) > frequency_at(&curve, 0.2);
  const bool sweeps = stimulus->is_sweep =
      stimulus->band.high > 2.0 * stimulus->band.low && is_sweep(&curve, shares, rises);
  stimulus->flatness_db = sweeps ? 0.0 : flatness_db(stimulus, fft, played);
  stimulus->start = sweeps ? time_at(&curve, 1e-6) : 0.0;
  stimulus->end = sweeps ? fmin(time_at(&curve, 1.0 - 1e-6), frames) : frames;
  for (int step = 0; step < STEPS; ++step) {
    const double share = rises ? 1.0 - shares[step] : shares[step];
    stimulus->times[step] =
        clamp(time_at(&curve, sweeps ? share : 0.5), stimulus->start, stimulus->end);
  }
  return true;
}

double stimulus_time(const Stimulus* stimulus, double frequency) {
  const double position = clamp(-log2(2.0 * frequency) * STIMULUS_STEPS_IN_OCTAVE, 0.0, STEPS - 2);
  const double* const times = stimulus->times + (size_t)position;
  return times[0] + (position - floor(position)) * (times[1] - times[0]);
}
