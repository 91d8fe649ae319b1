// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A look-ahead limiter for one or two channels. Real-time safe but for init and free.

#pragma once

#include "dsp/base/ramp.h"
#include "dsp/limiter/gain_curve.h"
#include "dsp/limiter/hold.h"
#include "dsp/limiter/peak_meter.h"
#include "dsp/mix/audio.h"

/// With the longest look-ahead behind it, a new ceiling still holds within 20 ms.
#define LIMITER_CONTROL_SECONDS 0.005

#define LONGEST_LOOKAHEAD_SECONDS 0.01

typedef struct {
  float gain_db;
  float ceiling_db;
  double release_seconds;
  double lookahead_seconds;
  float link;
  bool true_peak;
  bool soft;
  bool enabled;
} LimiterSettings;

/// The gain can move by 60 dB, so its eighth root is ramped: that is close to a line in decibels.
typedef struct {
  Ramp root;
  float at_rest;
} InputGain;

typedef struct {
  LimiterSettings settings;
  GainShape wanted_shape;
  CellControls wanted_controls;
  double frame_release;
  double cell_release;

  InputGain input_gain;
  DelayLine untouched[2];
  DelayLine driven[2];   ///< After the input gain
  uint32_t loose_frames; ///< Those since the last whole cell

  PeakDetector detector;
  Hold hold;
  BoxFilter control_smoother;

  /// A new look-ahead or mode gets the other curve. It runs unheard until its gains are good, and
  /// is then faded in. Both are under the ceiling, so their blend is too.
  GainCurve curves[2];
  GainCurve* heard;
  GainCurve* coming; ///< Or NULL
  uint32_t warm_up_frames;
  Ramp coming_share;
  Ramp bypass_share;

  PeakMeter reduction;
  PeakMeter peak;

  int channels;
  double rate;
  CpuPath path;
} Limiter;

/// Call limiter_free() even if this fails.
bool limiter_init(Limiter* limiter, int channels, double rate, CpuPath path);
void limiter_free(Limiter* limiter);

void limiter_start(Limiter* limiter, const LimiterSettings* settings);
void limiter_set(Limiter* limiter, const LimiterSettings* settings);

/// Takes up to a chunk.
void limiter_process(Limiter* limiter, const Audio* audio, uint32_t frames);

static inline uint32_t limiter_latency(const Limiter* limiter) {
  return gain_shape_latency(limiter->wanted_shape);
}

/// Copies a host's input, made finite, to `untouched`, and times `gain` to `driven`.
DECLARE_KERNEL(void, limiter_take_in, const float* in, const InputGain* gain, float* untouched,
               float* driven, uint32_t frames);

typedef struct {
  float lowest_gain;
  float highest_output;
} Extremes;

/// out = samples * gains, with the extremes widened to take them in.
DECLARE_KERNEL(void, limiter_apply, const float* samples, const float* gains, float* out,
               Extremes* extremes, uint32_t frames);

/// The same with no gain.
DECLARE_KERNEL(void, limiter_copy_out, const float* samples, float* out, Extremes* extremes,
               uint32_t frames);
