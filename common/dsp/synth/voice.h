// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// One note's sound: an oscillator or white noise, under an envelope. Real-time safe but for init.

#pragma once

#include "dsp/noise/white.h"
#include "dsp/synth/envelope.h"
#include "dsp/tone/oscillator.h"

/// A pitch wheel moves in steps. A glide of this length joins them.
#define VOICE_BEND_SECONDS 0.005

/// It follows the values of Wave.
enum { VOICE_NOISE = WAVE_TRIANGLE + 1 };

typedef struct {
  int wave; ///< A Wave, or VOICE_NOISE
  double hz;
  uint64_t seed;
} VoiceSource;

/// The source makes whole grains from the note's first frame on, so some frames wait in `spare`.
typedef struct {
  Oscillator oscillator;
  ALIGNED float spare[GRAIN];
  uint32_t spare_frames; ///< At the end of `spare`
  White white;
  bool noisy;
  Ramp entrance;
  Envelope envelope;
} Voice;

void voice_init(Voice* voice, double rate, CpuPath path);

/// Gives the voice a source that starts at `phase`, and comes in over `fade_frames`, which may be
/// 0. The envelope stays as it is.
void voice_start_source(Voice* voice, const VoiceSource* source, uint64_t phase,
                        uint32_t fade_frames);

void voice_bend(Voice* voice, double hz);

/// The phase of the next frame to be heard.
uint64_t voice_phase(const Voice* voice);

/// Adds any number of frames up to a chunk.
void voice_add(Voice* voice, const EnvelopeShape* shape, float* sum, uint32_t frames);
