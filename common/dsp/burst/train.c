// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/burst/train.h"

#include "dsp/tone/phasor.h"
#include "dsp/tone/sine.h"

#include <string.h>

/// In frames: an edge this near to a frame lies on it, and differs by rounding alone.
static const double slack = 1e-6;

double burst_window_at(BurstWindow window, double position) {
  if (position < 0.0 || position >= 1.0) {
    return 0.0;
  }
  return window == BURST_HANN ? 0.5 - 0.5 * cos(2.0 * M_PI * position) : 1.0;
}

double burst_seconds(const BurstPlan* plan) {
  return fmin(plan->cycles / plan->hz, plan->period_seconds);
}

BurstTrain burst_train(const BurstPlan* plan, double rate, double position) {
  return (BurstTrain){.frequency = plan->hz / rate,
                      .length = burst_seconds(plan) * rate,
                      .period = plan->period_seconds * rate,
                      .window = plan->window,
                      .origin = position,
                      .last = HUGE_VAL};
}

double burst_train_number(const BurstTrain* train) {
  return floor((burst_train_position(train) - slack) / train->period);
}

double burst_train_frames_left(const BurstTrain* train) {
  const double number = burst_train_number(train);
  const double left = number * train->period + train->length - burst_train_position(train);
  return number >= train->first && number <= train->last && left > slack ? left : 0.0;
}

/// A sine whose phase is 0 at the position `start`. The phase is counted in integers from the frame
/// before that, so it does not depend on where a block begins.
static void fill_sine(const BurstTrain* train, double frequency, double start, CpuPath path,
                      float* out, uint32_t frames) {
  const double age = train->origin - start;
  Phasor phasor = {phase_of(frequency * (age - floor(age))), phase_of(frequency), 0};
  phasor_advance(&phasor, (uint64_t)(train->frame + (int64_t)floor(age)));
  ALIGNED uint32_t phases[CHUNK];
  ON_PATH(path, phasor_fill)(&phasor, phases, frames);
  ON_PATH(path, sine_fill)(phases, out, frames);
}

static void render_burst(const BurstTrain* train, double start, CpuPath path, float* out,
                         uint32_t frames) {
  const double ahead = start - train->origin - (double)train->frame - slack;
  const uint32_t from = (uint32_t)ceil(clamp(ahead, 0.0, frames));
  const uint32_t to = (uint32_t)ceil(clamp(ahead + train->length, 0.0, frames));
  if (from == to) {
    return;
  }
  ALIGNED float tone[CHUNK];
  fill_sine(train, train->frequency, start, path, tone, frames);
  if (train->window == BURST_HANN) {
    ALIGNED float root[CHUNK]; // Hann's window is the square of half a cycle.
    fill_sine(train, 0.5 / train->length, start, path, root, frames);
    for (uint32_t i = from; i < to; ++i) {
      tone[i] *= root[i] * root[i];
    }
  }
  const float gain = (float)nyquist_fade(train->frequency);
  for (uint32_t i = from; i < to; ++i) {
    out[i] = gain * tone[i];
  }
}

void burst_train_render(BurstTrain* train, CpuPath path, float* out, uint32_t frames) {
  memset(out, 0, frames * sizeof(float));
  const double first = fmax(burst_train_number(train), train->first);
  const double last = fmin((burst_train_position(train) + frames) / train->period, train->last);
  for (int i = 0; first + i <= last; ++i) {
    render_burst(train, (first + i) * train->period, path, out, frames);
  }
  train->frame += frames;
}
