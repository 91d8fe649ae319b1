// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "shape.h"

#include "dsp/tone/sine.h"

static const double step_seconds = 0.002;

/// In cycles a frame, with its sign.
static double frequency_of(uint64_t step) {
  return 0x1p-64 * (double)(int64_t)step;
}

static void rewind_phasor(Phasor* phasor, uint64_t frames) {
  phasor->step -= frames * phasor->slope;
  phasor->phase -= frames * phasor->step + frames * (frames - 1) / 2 * phasor->slope;
}

static void fill_edges(Waveform* waveform, Phasor* phasor, uint32_t first, uint32_t frames) {
  ON_PATH(waveform->path, phasor_fill)(phasor, waveform->leading + first, frames);
  for (uint32_t i = first; i < first + frames; ++i) {
    waveform->trailing[i] = waveform->leading[i] - HALF_CYCLE;
  }
  phasor_advance(phasor, frames);
}

void sbg_shape_tone(Waveform* scratch, Wave shape, Phasor phasor, float* out, uint32_t frames) {
  const double from = frequency_of(phasor.step);
  const double reach = fabs(from) + fabs(frequency_of(phasor.slope)) * (CHUNK + WAVEFORM_NEW);
  const bool moving = phasor.slope != 0 || from < 0.0;
  const uint32_t span = moving && reach >= waveform_lowest_additive(scratch) ? GRAIN : frames;

  rewind_phasor(&phasor, WAVEFORM_NOW);
  fill_edges(scratch, &phasor, 0, WAVEFORM_NEW);
  waveform_start(scratch, shape);
  for (uint32_t done = 0; done < frames; done += span) {
    fill_edges(scratch, &phasor, WAVEFORM_NEW, span);
    waveform_render(scratch, out + done, span, moving);
  }
}

/// Goes from -1 to 1 as `x` does, and is level to the second derivative at both ends.
static float smooth_sign(float x) {
  const float t = within_one(x);
  return t * (1.875f + t * t * (0.375f * t * t - 1.25f));
}

/// From -1 to 1 over a cycle, and 0 at phase 0.
static float centred(uint32_t phase) {
  return 0x1p-31f * (float)(int32_t)phase;
}

static float triangle(uint32_t phase) {
  return 2.0f * fabsf(centred(phase)) - 1.0f;
}

void sbg_shape_modulator(Wave shape, const Phasor* phasor, double rate, CpuPath path, float* out,
                         uint32_t frames) {
  ALIGNED uint32_t phases[CHUNK];
  ON_PATH(path, phasor_fill)(phasor, phases, frames);
  const double step_cycles = fabs(frequency_of(phasor->step)) * rate * step_seconds;
  const float steepness = (float)(1.0 / clamp(step_cycles, 1e-5, 0.5));
  if (shape == WAVE_SINE) {
    ON_PATH(path, sine_fill)(phases, out, frames);
  } else if (shape == WAVE_TRIANGLE) {
    for (uint32_t i = 0; i < frames; ++i) {
      out[i] = triangle(phases[i]);
    }
  } else if (shape == WAVE_SQUARE) {
    for (uint32_t i = 0; i < frames; ++i) {
      out[i] = smooth_sign(0.5f * steepness * triangle(phases[i] + QUARTER_CYCLE));
    }
  } else {
    for (uint32_t i = 0; i < frames; ++i) {
      out[i] = centred(phases[i]) - smooth_sign(steepness * centred(phases[i]));
    }
  }
}
