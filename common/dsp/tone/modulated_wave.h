// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A band-limited wave whose phases follow a modulator, sample by sample. Real-time safe but for
// modulated_wave_init.
//
// The phases are as smooth as the modulator, so a saw or a pulse needs only a residual at the exact
// time of each edge. A sine has side bands without end, and a triangle or a restarted sine breaks
// in every derivative; those two are made at twice the rate. So a sample here may be half a frame.

#pragma once

#include "dsp/tone/carrier.h"
#include "dsp/tone/crossings.h"
#include "dsp/tone/modulator.h"
#include "dsp/tone/oversampler.h"
#include "dsp/tone/waveform.h"

// In samples. Each stage needs some of the future of the one before, and so lags behind it.
enum {
  AMOUNTS_LAG = CURVE_REACH + 1, ///< Of the phases behind the modulator
  DRAWING_LAG = 40,              ///< Of the finished wave behind the phases
  TRACK_PAST = DRAWING_LAG + 8,
  RESIDUALS_AHEAD = LONG_EDGE_TAPS + EDGE_PADDING,
};

/// A phase at which an edge comes whenever it wraps.
typedef struct {
  ALIGNED uint32_t phases[TRACK_PAST + CHUNK];
  float steps[TRACK_PAST + CHUNK]; ///< In cycles, from the sample before. They leave out restarts.
} PhaseTrack;

/// All that has a past. It starts zeroed.
typedef struct {
  Carrier carrier;
  PhaseTrack tracks[2]; ///< Leading and trailing
  float amounts[2 * AMOUNTS_LAG +
                CHUNK];               ///< The modulator; for pitch or width, with the depth applied
  float restarts[TRACK_PAST + CHUNK]; ///< The time since one, or 0 if there is none in the step
  float residuals[TRACK_PAST + CHUNK + RESIDUALS_AHEAD];
} ModulatedSignals;

typedef struct {
  ModulatedSignals signals;
  Crossings crossings;
  Oversampler oversampler;
  const EdgeTable* table;
  Ramp depth;
  uint64_t deviation; ///< From the carrier's phase
  Wave wave;
  Modulation modulation;
  CpuPath path;
} ModulatedWave;

/// Samples a frame.
static inline uint32_t oversampling_of(Wave wave) {
  return wave == WAVE_SINE || wave == WAVE_TRIANGLE ? 2 : 1;
}

void modulated_wave_init(ModulatedWave* self, Wave wave, double rate, CpuPath path);

/// The frames by which the phases run ahead of the sound.
uint32_t modulated_wave_lead(const ModulatedWave* self);

/// The sound is right from MODULATED_WARM_UP frames on.
void modulated_wave_start(ModulatedWave* self, Modulation modulation, uint64_t deviation);

enum { MODULATED_WARM_UP = 4 * GRAIN };

/// Call once the carrier's new phases are written. Renders whole grains, up to a chunk of samples.
/// `input` is the modulator at the first frame. MODULATOR_PAST frames before it are read, and none
/// of the last GRAIN - 1.
void modulated_wave_render(ModulatedWave* self, const float* input, float* out, uint32_t frames);

/// Writes the tracks and the restarts.
DECLARE_KERNEL(void, modulated_phases, ModulatedWave* self, const Carrier* carrier,
               const float* input, uint32_t samples);

/// Adds the residuals of the edges and the restarts.
DECLARE_KERNEL(void, modulated_edges, ModulatedWave* self, uint32_t samples);

/// The sharp wave plus the residuals. Then it drops the oldest of each signal.
DECLARE_KERNEL(void, modulated_draw, ModulatedWave* self, float* out, uint32_t samples);
