// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The convolver: a pre-delay, a convolution, two cuts and a width, mixed with the dry sound.

#pragma once

#include "dsp/base/delay_line.h"
#include "dsp/convolver/convolution.h"
#include "dsp/filter/band_edge.h"
#include "dsp/mix/audio.h"

#define LONGEST_PREDELAY_SECONDS 0.5

typedef struct {
  float dry_db;
  float wet_db;
  double predelay_seconds;
  double low_cut_hz; ///< 0 is off, as for the next
  double high_cut_hz;
  float width; ///< -1 is mono, and 1 doubles the difference between the sides
  bool normalize;
  bool enabled;
} ConvolverSettings;

/// A new delay cross-fades in, as a delay that glides would bend the pitch.
typedef struct {
  DelayLine lines[2];
  uint32_t heard; ///< In frames, like the next two
  uint32_t next;
  uint32_t wanted;
  Ramp fade;
} Predelay;

typedef struct {
  Convolution convolution;
  BandEdge low_cut;
  BandEdge high_cut;
  double rate;
  Predelay predelay;
  CpuPath path;
  Ramp width;
  Ramp dry;
  Ramp wet;
  bool normalize;
} Convolver;

/// Takes zeroed memory. Not real-time safe.
bool convolver_init(Convolver* convolver, double rate, CpuPath path);
void convolver_free(Convolver* convolver);

// The rest is real-time safe. A response is borrowed, until convolution_uses() says otherwise.

void convolver_start(Convolver* convolver, const ConvolverSettings* settings, Response* response);
void convolver_set(Convolver* convolver, const ConvolverSettings* settings);
void convolver_change_response(Convolver* convolver, Response* response);

/// How long the output lasts after the input ends, with a response of this length.
double convolver_tail_seconds(const Convolver* convolver, uint32_t response_frames);

/// Takes up to a chunk, with denormals flushed.
void convolver_process(Convolver* convolver, const Audio* audio, uint32_t frames);

// For convolver.c.

/// Copies the input without NaNs, infinities and denormals; `bounded` also cannot overflow an FFT.
DECLARE_KERNEL(void, convolver_take, const float* in, float* clean, float* bounded,
               uint32_t frames);

/// `now` is the undelayed input, in its line.
DECLARE_KERNEL(void, predelay_fade, const Predelay* predelay, const float* now, float* out,
               uint32_t frames);

DECLARE_KERNEL(void, convolver_widen, const Ramp* width, float* left, float* right,
               uint32_t frames);

DECLARE_KERNEL(void, convolver_mix, const Convolver* convolver, const float* dry, const float* wet,
               float* out, uint32_t frames);
