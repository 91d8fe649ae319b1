// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Gives notes to voices. Real-time safe but for init and free.

#pragma once

#include "dsp/synth/tail.h"

enum { SYNTH_VOICES = 32, SYNTH_CHANNELS = 16 };

typedef struct {
  int wave; ///< A Wave, or VOICE_NOISE
  double tuning_hz;
  double bend_semitones;
  double attack_seconds;
  double decay_seconds;
  double sustain;
  double release_seconds;
} SynthSettings;

typedef struct {
  uint8_t channel;
  uint8_t key;
  bool key_down;
  uint64_t number; ///< Counts up from note to note
} Note;

typedef struct {
  double bend; ///< From -1 to 1
  bool pedal_down;
} Channel;

typedef struct {
  Voice voices[SYNTH_VOICES];
  EnvelopeShape shape;
  Note notes[SYNTH_VOICES];
  uint32_t sounding; ///< A bit for each voice
  uint64_t note_count;
  Channel channels[SYNTH_CHANNELS];
  SynthSettings settings;
  Tail tail;
  double rate;
} Synth;

/// Call synth_free() even if this fails.
bool synth_init(Synth* synth, double rate, CpuPath path);
void synth_free(Synth* synth);

void synth_start(Synth* synth, const SynthSettings* settings);
void synth_set(Synth* synth, const SynthSettings* settings);

/// Any number of frames up to a chunk.
void synth_render(Synth* synth, float* out, uint32_t frames);

/// With no voice free, this takes the quietest released one, or else the oldest.
void synth_press(Synth* synth, uint8_t channel, uint8_t key, float peak);

enum { EVERY_KEY = -1 };

/// A note goes on while its channel's pedal is down.
void synth_lift(Synth* synth, uint8_t channel, int key);

void synth_pedal(Synth* synth, uint8_t channel, bool down);
void synth_bend(Synth* synth, uint8_t channel, double bend);

/// Fades the channel's notes out at once, whatever the pedal and the release.
void synth_silence(Synth* synth, uint8_t channel);
