// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The gain is that of a filter at rest. It holds for a moving one if the filter can settle as it
// goes, so an edge moves more slowly the lower it is.

#include "dsp/noise/band.h"

#include "dsp/base/maths.h"

static const double lowest_hz = 1.0;
static const double octaves_a_second = 200.0;
static const double period_slew = 0.25; ///< Seconds a second: a third of an octave in a cycle
static const double longest_move_seconds = 0.25;

double band_power_at(BandLimits limits, double hz) {
  const double low = limits.low_hz;
  const double high = limits.high_hz;
  return (low > 0.0 ? butterworth_power(BUTTERWORTH_HIGH_PASS, hz / low) : 1.0) *
         (high > 0.0 ? butterworth_power(BUTTERWORTH_LOW_PASS, hz / high) : 1.0);
}

// Along ln tan(pi f) the spectra are smooth and die away at both ends, so a plain sum at steps of
// half an octave is as good as the integral.
void band_grid_init(BandGrid* grid, double rate) {
  const double first = M_PI * 0.01 * lowest_hz / rate;
  const double last = 500.0;
  grid->rate = rate;
  for (int k = 0; k < BAND_POINTS; ++k) {
    grid->warped[k] = first * pow(last / first, k / (BAND_POINTS - 1.0));
  }
  for (Color color = COLOR_WHITE; color < COLOR_COUNT; ++color) {
    const PolesAndZeros design = color_design(color, rate);
    double* const shares = grid->shares[color];
    double sum = 0.0;
    for (int k = 0; k < BAND_POINTS; ++k) {
      const double w = 2.0 * atan(grid->warped[k]);
      shares[k] = color_power_at(&design, w) * sin(w);
      sum += shares[k];
    }
    for (int k = 0; k < BAND_POINTS; ++k) {
      shares[k] /= sum;
    }
  }
}

static void weigh(double* restrict powers, const double* restrict warped, SvfSection section) {
  const double scale = 1.0 / section.tuning;
  for (int k = 0; k < BAND_POINTS; ++k) {
    const double x = warped[k] * scale * warped[k] * scale;
    const double zeros = section.low - section.high * x;
    powers[k] *= (zeros * zeros + section.band * section.band * x) /
                 ((1.0 - x) * (1.0 - x) + section.loss * section.loss * x);
  }
}

static float gain_of(const NoiseBand* band, const BandGrid* grid) {
  double powers[BAND_POINTS];
  for (int k = 0; k < BAND_POINTS; ++k) {
    powers[k] = grid->shares[band->color][k];
  }
  for (int i = 0; i < BUTTERWORTH_SECTIONS; ++i) {
    if (band->wanted.low_hz > 0.0) {
      weigh(powers, grid->warped, band->low.design.sections[i]);
    }
    if (band->wanted.high_hz > 0.0) {
      weigh(powers, grid->warped, band->high.design.sections[i]);
    }
  }
  double sum = 0.0;
  for (int k = 0; k < BAND_POINTS; ++k) {
    sum += powers[k];
  }
  return (float)(1.0 / sqrt(sum));
}

static BandLimits within_range(BandLimits limits) {
  return (BandLimits){limits.low_hz > 0.0 ? fmax(limits.low_hz, lowest_hz) : 0.0,
                      limits.high_hz > 0.0 ? fmax(limits.high_hz, lowest_hz) : 0.0};
}

void noise_band_start(NoiseBand* band, const BandGrid* grid, Color color, BandLimits limits) {
  band->color = color;
  band->aim = band->wanted = within_range(limits);
  band_edge_start(&band->low, BUTTERWORTH_HIGH_PASS, band->aim.low_hz, grid->rate);
  band_edge_start(&band->high, BUTTERWORTH_LOW_PASS, band->aim.high_hz, grid->rate);
  band->gain = ramp_at(gain_of(band, grid));
}

static bool can_reach(double from, double to) {
  if (from == 0.0 || to == 0.0) {
    return from == to;
  }
  return fmax(from, to) <= 2.0 * fmin(from, to) ||
         fabs(1.0 / to - 1.0 / from) <= period_slew * longest_move_seconds;
}

bool noise_band_move(NoiseBand* band, BandLimits limits) {
  limits = within_range(limits);
  const bool can_move =
      can_reach(band->aim.low_hz, limits.low_hz) && can_reach(band->aim.high_hz, limits.high_hz);
  if (can_move) {
    band->wanted = limits;
  }
  return can_move;
}

/// Takes the aim one grain nearer.
static void steer(BandEdge* edge, double* aim, double wanted) {
  if (*aim != wanted) {
    const double pace = fmin(octaves_a_second * M_LN2, period_slew * *aim);
    const double ratio = 1.0 + pace * GRAIN / edge->rate;
    *aim = clamp(wanted, *aim / ratio, *aim * ratio);
    band_edge_set(edge, *aim);
  }
}

// The gain stands between the filters. Ahead of the low edge it would stir up the bass that is to
// be removed, and behind the high edge it would lift what still rings of a wider band.
void noise_band_process(NoiseBand* band, const BandGrid* grid, CpuPath path, float* left,
                        float* right, uint32_t frames) {
  for (uint32_t at = 0; at < frames; at += GRAIN) {
    steer(&band->low, &band->aim.low_hz, band->wanted.low_hz);
    steer(&band->high, &band->aim.high_hz, band->wanted.high_hz);
    band_edge_process(&band->low, path, left + at, right + at, GRAIN);
    if (band->low.is_moving || band->high.is_moving) {
      ramp_to(&band->gain, gain_of(band, grid), GRAIN);
    }
    ON_PATH(path, ramp_scale)(&band->gain, left + at, GRAIN);
    ON_PATH(path, ramp_scale)(&band->gain, right + at, GRAIN);
    ramp_advance(&band->gain, GRAIN);
    band_edge_process(&band->high, path, left + at, right + at, GRAIN);
  }
}
