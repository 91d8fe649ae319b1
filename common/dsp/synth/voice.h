// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// One note's sound, under its envelope. Real-time safe.
//
// A plain voice is one oscillator or white noise, and costs no more than that. A full voice has all
// that the synth offers.

#pragma once

#include "dsp/synth/envelope.h"
#include "dsp/synth/full_voice.h"
#include "dsp/tone/oscillator.h"

enum { SYNTH_VOICES = 32 };

/// What all the voices share.
typedef struct {
  EnvelopeShape envelope;
  Timbre timbre;
} VoiceShape;

typedef struct {
  int wave; ///< A Wave, or VOICE_NOISE
  double hz;
  uint64_t seed;
  const Oscillator* fresh; ///< As after init, to take the place of a full voice
} PlainSource;

/// The source makes whole grains from the note's first frame on, so some frames wait in `spare`.
typedef struct {
  union {
    Oscillator oscillator;
    FullVoice full;
  };
  ALIGNED float spare[2][GRAIN];
  uint32_t spare_frames; ///< At the end of `spare`
  White white;
  bool noisy;
  bool is_full;
  Ramp entrance;
  Envelope envelope;
  CpuPath path;
} Voice;

void voice_init(Voice* voice, const Oscillator* fresh);

// These give the voice a source that comes in over `fade_frames`, which may be 0. The envelope
// stays as it is.

void voice_start_plain(Voice* voice, const PlainSource* source, uint64_t phase,
                       uint32_t fade_frames);

/// Its motion is the caller's to start.
void voice_start_full(Voice* voice, const int waves[SOURCES], uint64_t seed, uint64_t phase,
                      uint32_t fade_frames);

/// For a full voice that had the timbre `before`. It keeps its phases and its motion.
void voice_restart_full(Voice* voice, const Timbre* before, const int waves[SOURCES], uint64_t seed,
                        uint32_t fade_frames);

/// For a plain voice.
void voice_bend(Voice* voice, double hz, double glide_seconds);

void voice_release(Voice* voice);

/// The phase of the next frame to be heard, if the pitch is `frequency` cycles a frame.
uint64_t voice_phase(const Voice* voice, double frequency);

/// Adds any number of frames up to a chunk, of the voices in a set of bits. Only a timbre with two
/// sides adds to the second sum. Returns those of the voices that have ended.
uint32_t voices_add(Voice* voices, uint32_t set, const VoiceShape* shape, float* const sums[2],
                    uint32_t frames);
