// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "tone/edge_table.h"

#include "base/kaiser.h"
#include "base/maths.h"

#include <pthread.h>

static const KaiserLowpass lowpass = {0.5 * (EDGE_PASS_BAND + EDGE_STOP_BAND), GRAIN, 16.0};

static EdgeTable shared_table;

enum { POINTS_A_FRAME = 4 * EDGE_SEGMENTS, POINTS = GRAIN * POINTS_A_FRAME };

/// The residuals before the edge, from the filter's start up to its centre.
typedef struct {
  double step[POINTS + 1];
  double corner[POINTS + 1];
} Approach;

/// Integrates the impulse response h by Simpson's rule. The step is the integral of h, and the
/// corner is the integral of the step: t * step less the integral of t * h.
static void integrate(Approach* approach) {
  const double width = 1.0 / POINTS_A_FRAME;
  double step = 0.0;
  double moment = 0.0;
  double before = kaiser_impulse(&lowpass, -GRAIN);
  approach->step[0] = approach->corner[0] = 0.0;
  for (int point = 1; point <= POINTS; ++point) {
    const double t = point * width - GRAIN;
    const double middle = kaiser_impulse(&lowpass, t - 0.5 * width);
    const double after = kaiser_impulse(&lowpass, t);
    step += before + 4.0 * middle + after;
    moment += (t - width) * before + 4.0 * (t - 0.5 * width) * middle + t * after;
    approach->step[point] = step;
    approach->corner[point] = t * step - moment;
    before = after;
  }
  for (int point = 1; point <= POINTS; ++point) {
    approach->step[point] *= 0.5 / step;
    approach->corner[point] *= 0.5 / step;
  }
}

/// After the edge a residual is its approach backwards, times `mirror`. Each cubic goes through
/// Chebyshev's points 0, 1/4, 3/4 and 1, which keep its error low and even.
static void fit_cubics(Residual* residual, const double* approach, double mirror) {
  for (uint32_t tap = 0; tap < EDGE_TAPS; ++tap) {
    for (uint32_t segment = 0; segment < EDGE_SEGMENTS; ++segment) {
      const uint32_t first = tap * POINTS_A_FRAME + 4 * segment;
      double y[5];
      for (uint32_t k = 0; k < 5; ++k) {
        y[k] = tap < GRAIN ? approach[first + k] : mirror * approach[2 * POINTS - first - k];
      }
      const double cubic[4] = {
          y[0],
          (-19.0 * y[0] + 24.0 * y[1] - 8.0 * y[3] + 3.0 * y[4]) / 3.0,
          (32.0 * y[0] - 56.0 * y[1] + 40.0 * y[3] - 16.0 * y[4]) / 3.0,
          (-16.0 * y[0] + 32.0 * y[1] - 32.0 * y[3] + 16.0 * y[4]) / 3.0,
      };
      for (uint32_t power = 0; power < 4; ++power) {
        residual->rows[edge_row(segment, power) + tap] = (float)cubic[power];
      }
    }
  }
}

/// The filter is band-limited, so two samples a frame give its spectrum.
static void measure_response(float* response) {
  float taps[2 * EDGE_TAPS];
  const KaiserLowpass doubled = {0.5 * lowpass.cutoff, 2.0 * lowpass.reach, lowpass.beta};
  kaiser_taps(&doubled, -EDGE_TAPS, taps, 2 * EDGE_TAPS);
  for (int point = 0; point < EDGE_RESPONSE_POINTS; ++point) {
    const double frequency =
        EDGE_PASS_BAND + (EDGE_STOP_BAND - EDGE_PASS_BAND) * point / EDGE_RESPONSE_POINTS;
    double gain = (double)taps[EDGE_TAPS];
    for (int tap = 1; tap < EDGE_TAPS; ++tap) {
      gain += 2.0 * (double)taps[EDGE_TAPS + tap] * cos(M_PI * frequency * tap);
    }
    response[point] = (float)gain;
  }
}

static void compute_shared_table(void) {
  Approach approach;
  integrate(&approach);
  fit_cubics(&shared_table.step, approach.step, -1.0);
  fit_cubics(&shared_table.corner, approach.corner, 1.0);
  measure_response(shared_table.response);
}

const EdgeTable* edge_table(void) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, compute_shared_table);
  return &shared_table;
}

float edge_response(const EdgeTable* table, double frequency) {
  const double place =
      (frequency - EDGE_PASS_BAND) * (EDGE_RESPONSE_POINTS / (EDGE_STOP_BAND - EDGE_PASS_BAND));
  if (place <= 0.0 || place >= EDGE_RESPONSE_POINTS) {
    return place <= 0.0 ? 1.0f : 0.0f;
  }
  const float* const points = table->response + (int)place;
  return points[0] + (points[1] - points[0]) * (float)(place - (int)place);
}
