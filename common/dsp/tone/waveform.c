// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/tone/waveform.h"

#include "dsp/tone/phasor.h"
#include "dsp/tone/sine.h"

#include <string.h>

void waveform_init(Waveform* waveform, double rate, CpuPath path) {
  *waveform = (Waveform){.table = edge_table(rate), .path = path};
}

/// In cycles a frame.
static double frequency_at(const Waveform* waveform, uint32_t frame) {
  return fabs(0x1p-32 * (int32_t)(waveform->leading[frame] - waveform->leading[frame - 1]));
}

static bool has_few_partials(const Waveform* waveform, uint32_t frame) {
  return frequency_at(waveform, frame) >= waveform_lowest_additive(waveform);
}

/// The Fourier series of the wave as it is at `frame`, through the edge table's filter.
static void find_partials(Waveform* waveform, uint32_t frame) {
  const double frequency = frequency_at(waveform, frame);
  const double width = 0x1p-32 * waveform_width(waveform, frame);
  const double twice_cosine = 2.0 * cos(M_PI * width);
  double sine = sin(M_PI * width); // of pi * width * k
  double sine_before = 0.0;
  for (int k = 1; k <= WAVEFORM_PARTIALS; ++k) {
    double amplitude = -2.0 / (M_PI * k);
    if (waveform->wave == WAVE_SQUARE) {
      amplitude = 4.0 * sine / (M_PI * k);
    } else if (waveform->wave == WAVE_TRIANGLE) {
      amplitude = 2.0 * sine / (M_PI * M_PI * k * k * width * (1.0 - width));
    }
    waveform->partials[k - 1] =
        fabs(amplitude) > 1e-8 ? (float)amplitude * edge_response(waveform->table, k * frequency)
                               : 0.0f;

    const double next_sine = twice_cosine * sine - sine_before;
    sine_before = sine;
    sine = next_sine;
  }
}

/// Picks up as if the method had been in use all along.
static void use_method(Waveform* waveform, bool additive) {
  waveform->additive = additive;
  if (additive) {
    find_partials(waveform, WAVEFORM_NOW);
  } else {
    memset(waveform->residuals, 0, sizeof(waveform->residuals));
    ON_PATH(waveform->path, waveform_moving_edges)(waveform, WAVEFORM_NOW - GRAIN, LONG_EDGE_TAPS);
  }
}

void waveform_start(Waveform* waveform, Wave wave) {
  waveform->wave = wave;
  use_method(waveform, has_few_partials(waveform, WAVEFORM_NOW));
}

static void add_partials(Waveform* waveform, float* out, uint32_t frames, bool moving) {
  ALIGNED uint32_t centred[CHUNK];
  const uint32_t* phases = waveform->leading + WAVEFORM_NOW;
  if (waveform->wave != WAVE_SAW) {
    ON_PATH(waveform->path, waveform_centre)(waveform, centred, frames);
    phases = centred;
  }

  float before[WAVEFORM_PARTIALS];
  memcpy(before, waveform->partials, sizeof(before));
  if (moving) {
    find_partials(waveform, WAVEFORM_NOW + frames);
  }

  const uint32_t shift = waveform->wave == WAVE_SQUARE ? QUARTER_CYCLE : 0;
  memset(out, 0, frames * sizeof(float));
  for (uint32_t k = 0; k < WAVEFORM_PARTIALS; ++k) {
    Ramp gain = ramp_at(before[k]);
    ramp_to(&gain, waveform->partials[k], frames);
    if (!ramp_rests_at(&gain, 0.0f)) {
      ON_PATH(waveform->path, sine_add)(phases, k + 1, shift, &gain, out, frames);
    }
  }
}

void waveform_render(Waveform* waveform, float* out, uint32_t frames, bool moving) {
  if (moving) {
    const bool additive = has_few_partials(waveform, WAVEFORM_NOW + 1) &&
                          has_few_partials(waveform, WAVEFORM_NOW + GRAIN);
    if (additive != waveform->additive) {
      use_method(waveform, additive);
    }
  }
  const bool searches = moving || waveform_new_step(waveform) < WAVEFORM_MIN_STEP;
  if (!moving && (searches || waveform->additive) && waveform->wave != WAVE_SAW) {
    const uint32_t width = waveform_width(waveform, WAVEFORM_NOW);
    ON_PATH(waveform->path, waveform_trail)(waveform, width, frames);
  }
  if (waveform->additive) {
    add_partials(waveform, out, frames, moving);
  } else {
    if (searches) {
      ON_PATH(waveform->path, waveform_moving_edges)(waveform, WAVEFORM_NEW, frames);
    } else {
      ON_PATH(waveform->path, waveform_steady_edges)(waveform, frames);
    }
    ON_PATH(waveform->path, waveform_draw)(waveform, out, frames, moving);
  }
  ON_PATH(waveform->path, waveform_move_on)(waveform, frames, moving);
}
