// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Two tones that beat, or one that pulses. Real-time safe.
//
// The tones' phases are the carrier's plus and less half the beat's. So the beat keeps its own
// time exactly, and every mode is in step with the others for a cross-fade.

#pragma once

#include "dsp/base/ramp.h"
#include "dsp/tone/steady_sine.h"

typedef enum { BEAT_BINAURAL, BEAT_MONAURAL, BEAT_ISOCHRONIC } BeatMode;

typedef struct {
  double carrier_hz;
  double beat_hz;
  double glide_seconds;
  BeatMode mode;
  float gain;
} BinauralSettings;

/// What an ear gets of its own tone, of the other ear's, and of the pulsed carrier.
typedef struct {
  Ramp own;
  Ramp other;
  Ramp pulsed;
} BeatGains;

typedef struct {
  SteadySine ears[2];
  Phasor carrier;
  Phasor half_beat;
  Glide carrier_frequency; ///< In cycles a frame, like the next
  Glide half_beat_frequency;
  BeatGains gains;
  bool is_steady; ///< Each ear has one tone at rest, and the phasors have its pitch
  double rate;
  CpuPath path;
} Binaural;

void binaural_init(Binaural* binaural, double rate, CpuPath path);

/// Both tones start at phase 0, at the top of a beat.
void binaural_start(Binaural* binaural, const BinauralSettings* settings);

/// Follows the start, and goes on as if it had played up to `frame`.
void binaural_locate(Binaural* binaural, double frame);

void binaural_set(Binaural* binaural, const BinauralSettings* settings);

/// Whole grains, up to a chunk.
void binaural_render(Binaural* binaural, float* left, float* right, uint32_t frames);

/// How far the present beat has come, from 0 to 1.
static inline double binaural_beat_phase(const Binaural* binaural) {
  return 0x1p-64 * (double)(2 * binaural->half_beat.phase);
}

DECLARE_KERNEL(void, binaural_draw, const uint32_t* carrier, const uint32_t* half_beat,
               const BeatGains* gains, float* left, float* right, uint32_t frames);
