// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A sine, pulse, saw or triangle, 2 from peak to peak and with no DC. Each is at phase 0 where a
// sine is. Real-time safe but for oscillator_init.

#pragma once

#include "dsp/tone/carrier.h"
#include "dsp/tone/phasor.h"
#include "dsp/tone/steady_sine.h"
#include "dsp/tone/waveform.h"

typedef struct {
  double hz; ///< Above 0
  double glide_seconds;
  double shift; ///< Added to the phase, in cycles
  double width; ///< The share of the cycle in which a pulse is high or a triangle rises
} OscillatorSettings;

typedef struct {
  Waveform waveform;
  SteadySine sine;
  Phasor phasor;
  Glide frequency; ///< In cycles a frame
  Glide shift;
  Glide width;
  Ramp audible;
  uint32_t unsettled_grains;
  Wave wave;
  double rate;
  CpuPath path;
} Oscillator;

void oscillator_init(Oscillator* oscillator, double rate, CpuPath path);

/// Starts at `phase` as if it had always run with these settings.
void oscillator_start(Oscillator* oscillator, Wave wave, const OscillatorSettings* settings,
                      uint64_t phase);

void oscillator_set(Oscillator* oscillator, const OscillatorSettings* settings);

/// Follows oscillator_set() with no glide. Brings the next frame to be rendered to `phase`, as
/// smoothly as a change of the shift would.
void oscillator_lock(Oscillator* oscillator, uint64_t phase);

/// Whole grains, up to a chunk.
void oscillator_render(Oscillator* oscillator, float* out, uint32_t frames);

/// Adds whole grains straight to the audio, at a gain for each side. Returns false, and does
/// nothing, where the wave is moving or is too high or low for that.
bool oscillator_add(Oscillator* oscillator, const float gains[2], const Audio* audio,
                    uint32_t frames);

/// In place of rendering: writes the new phases of 1 to `frames` frames, in whole grains, and
/// returns how many. The sound that is made of them goes through the next function.
uint32_t oscillator_carry(Oscillator* oscillator, Carrier* carrier, uint32_t frames);

void oscillator_fade_near_nyquist(Oscillator* oscillator, float* out, uint32_t frames);

/// Gets ready to render again, after it has carried.
void oscillator_resume(Oscillator* oscillator);

/// The frames by which the phases run ahead of the sound.
static inline uint32_t oscillator_lead(const Oscillator* oscillator) {
  return oscillator->wave == WAVE_SINE ? 0 : WAVEFORM_NEW - WAVEFORM_NOW;
}

/// The phase `frames_back` before the next frame to be rendered, judged by the present pitch.
uint64_t oscillator_phase(const Oscillator* oscillator, uint32_t frames_back);
