// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/tone/edge_table.h"

#include "dsp/base/kaiser.h"
#include "dsp/base/maths.h"
#include "platform/locks.h"

enum { POINTS_A_FRAME = 4 * EDGE_SEGMENTS, MAX_POINTS = LONG_EDGE_TAPS / 2 * POINTS_A_FRAME };

/// The residuals before the edge, from the filter's start up to its centre.
typedef struct {
  double step[MAX_POINTS + 1];
  double corner[MAX_POINTS + 1];
} Approach;

/// Integrates the impulse response h by Simpson's rule. The step is the integral of h, and the
/// corner is the integral of the step: t * step less the integral of t * h.
static void integrate(const KaiserLowpass* lowpass, Approach* approach) {
  const int points = (int)lowpass->reach * POINTS_A_FRAME;
  const double width = 1.0 / POINTS_A_FRAME;
  double step = 0.0;
  double moment = 0.0;
  double before = kaiser_impulse(lowpass, -lowpass->reach);
  *approach = (Approach){0};
  for (int point = 1; point <= points; ++point) {
    const double t = point * width - lowpass->reach;
    const double middle = kaiser_impulse(lowpass, t - 0.5 * width);
    const double after = kaiser_impulse(lowpass, t);
    step += before + 4.0 * middle + after;
    moment += (t - width) * before + 4.0 * (t - 0.5 * width) * middle + t * after;
    approach->step[point] = step;
    approach->corner[point] = t * step - moment;
    before = after;
  }
  for (int point = 1; point <= points; ++point) {
    approach->step[point] *= 0.5 / step;
    approach->corner[point] *= 0.5 / step;
  }
}

/// The cubic on 0..1 with the least peak error: the quartic through five evenly spaced points, less
/// its part of Chebyshev's fourth polynomial.
static void fit_cubic(const double y[5], double cubic[4]) {
  const double d1 = y[1] - y[0];
  const double d2 = y[2] - 2.0 * y[1] + y[0];
  const double d3 = y[3] - 3.0 * y[2] + 3.0 * y[1] - y[0];
  const double d4 = y[4] - 4.0 * y[3] + 6.0 * y[2] - 4.0 * y[1] + y[0];
  cubic[0] = y[0] - d4 / 12.0;
  cubic[1] = 4.0 * d1 - 2.0 * d2 + 4.0 / 3.0 * d3 + 5.0 / 3.0 * d4;
  cubic[2] = 8.0 * d2 - 8.0 * d3 - 6.0 * d4;
  cubic[3] = 32.0 / 3.0 * d3 + 16.0 / 3.0 * d4;
}

/// After the edge a residual is its approach backwards, times `mirror`.
static void fit_cubics(Residual* residual, uint32_t taps, const double* approach, double mirror) {
  for (uint32_t tap = 0; tap < taps; ++tap) {
    for (uint32_t segment = 0; segment < EDGE_SEGMENTS; ++segment) {
      const uint32_t first = tap * POINTS_A_FRAME + 4 * segment;
      double y[5];
      for (uint32_t k = 0; k < 5; ++k) {
        y[k] = tap < taps / 2 ? approach[first + k]
                              : mirror * approach[taps * POINTS_A_FRAME - first - k];
      }
      double cubic[4];
      fit_cubic(y, cubic);
      for (uint32_t power = 0; power < 4; ++power) {
        const size_t at = edge_row(taps, segment, power) + tap;
        residual->rows[at] = (float)cubic[power];
        if (tap + EDGE_PADDING >= taps) {
          residual->rows[at - taps] = residual->rows[at];
        }
      }
    }
  }
}

/// The filter is band-limited, so two samples a frame give its spectrum.
static void measure_response(EdgeTable* table, const KaiserLowpass* lowpass) {
  float taps[2 * LONG_EDGE_TAPS];
  const KaiserLowpass doubled = {0.5 * lowpass->cutoff, 2.0 * lowpass->reach, lowpass->beta};
  kaiser_taps(&doubled, -doubled.reach, taps, 2 * table->taps);
  const float* const middle = taps + table->taps;
  for (int point = 0; point < EDGE_RESPONSE_POINTS; ++point) {
    const double frequency =
        table->pass_band + (table->stop_band - table->pass_band) * point / EDGE_RESPONSE_POINTS;
    double gain = (double)middle[0];
    for (uint32_t tap = 1; tap < table->taps; ++tap) {
      gain += 2.0 * (double)middle[tap] * cos(M_PI * frequency * tap);
    }
    table->response[point] = (float)gain;
  }
}

/// The window sets the width of the slope. Its first sixth droops by under 0.05 dB.
static void compute(EdgeTable* table, uint32_t taps, double stop_band, double beta) {
  const double half_slope = hypot(beta, M_PI) / (M_PI * taps);
  const KaiserLowpass lowpass = {stop_band - half_slope, 0.5 * taps, beta};
  table->taps = taps;
  table->pass_band = lowpass.cutoff - half_slope;
  table->stop_band = stop_band;

  Approach approach;
  integrate(&lowpass, &approach);
  fit_cubics(&table->step, taps, approach.step, -1.0);
  fit_cubics(&table->corner, taps, approach.corner, 1.0);
  measure_response(table, &lowpass);
}

static EdgeTable long_table;
static EdgeTable short_table;

static void compute_long_table(void) {
  compute(&long_table, LONG_EDGE_TAPS, 1.0 - 20000.0 / 44100.0, 16.0);
}

static void compute_short_table(void) {
  compute(&short_table, SHORT_EDGE_TAPS, 1.0 - 20000.0 / 48000.0, 15.0);
}

const EdgeTable* edge_table(double rate) {
  static Once long_once = ONCE_INIT;
  static Once short_once = ONCE_INIT;
  if (rate < 48000.0) {
    once_run(&long_once, compute_long_table);
    return &long_table;
  }
  once_run(&short_once, compute_short_table);
  return &short_table;
}

float edge_response(const EdgeTable* table, double frequency) {
  if (frequency <= table->pass_band || frequency >= table->stop_band) {
    return frequency <= table->pass_band ? 1.0f : 0.0f;
  }
  const double position =
      (frequency - table->pass_band) * EDGE_RESPONSE_POINTS / (table->stop_band - table->pass_band);
  const uint32_t point = min_u32((uint32_t)position, EDGE_RESPONSE_POINTS - 1);
  const float* const points = table->response + point;
  return points[0] + (points[1] - points[0]) * (float)(position - point);
}
