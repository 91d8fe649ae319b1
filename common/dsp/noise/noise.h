// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Stereo noise of any colour and band, with the RMS of a sine of peak 1.

#pragma once

#include "dsp/base/ramp.h"
#include "dsp/noise/band.h"
#include "dsp/noise/white.h"

typedef struct {
  Color color;
  bool gaussian;
  float stereo; ///< One less the correlation of the channels
  BandLimits limits;
} NoiseSettings;

typedef struct {
  Color color;
  FilterMemory memory;
  NoiseBand band;
} ColorState;

typedef struct {
  BlockFilter filters[COLOR_COUNT];
  White white[2];
  NoiseSettings settings;
  ColorState present;
  ColorState old;
  Ramp old_share;
  bool is_outdated; ///< Whether the settings take a new state, and a fade to it
  bool is_plain;    ///< White, uniform and independent, in no band and no fade
  uint32_t fade_frames;
  CpuPath path;
  BandGrid grid;
} Noise;

void noise_init(Noise* noise, double rate, CpuPath path);

// The rest is real-time safe.

void noise_start(Noise* noise, NoiseSettings settings, uint64_t seed);
void noise_set(Noise* noise, const NoiseSettings* settings);

/// The filters keep their state, so this makes no click.
void noise_seed(Noise* noise, uint64_t seed);

/// Whole grains, up to a chunk.
void noise_render(Noise* noise, float* left, float* right, uint32_t frames);

/// Plain white noise costs less to make than to store and fetch. For that, this adds whole grains
/// straight to the audio, as the mixer would. For other noise it does nothing, and returns false.
static inline bool noise_add(Noise* noise, const float gains[2], const Audio* audio,
                             uint32_t frames) {
  if (!noise->is_plain) {
    return false;
  }
  ON_PATH(noise->path, white_uniform_add)(noise->white, gains, audio, frames);
  return true;
}
