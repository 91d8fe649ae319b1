// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Gives notes to voices. Real-time safe but for init and free.

#pragma once

#include "dsp/synth/channel.h"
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
  bool caught;     ///< By the sostenuto pedal
  uint64_t number; ///< Counts up from note to note
  uint64_t start;  ///< The frame on which it was struck
  bool overlaps;   ///< Its key was still down, and the note-off for that has not come
} Note;

/// A channel, and the gains that follow its controllers.
typedef struct {
  Channel channel;
  Ramp gains[2];
} Part;

typedef struct {
  Voice voices[SYNTH_VOICES];
  EnvelopeShape shape;
  Note notes[SYNTH_VOICES];
  uint64_t note_count;
  Part parts[SYNTH_CHANNELS];
  uint32_t sounding;      ///< A bit for each voice
  uint32_t scaled_parts;  ///< A bit for each whose gains may not be at rest at 1
  uint32_t vibrato_parts; ///< A bit for each whose modulation wheel is up
  CpuPath path;
  uint64_t now; ///< In frames from the start
  SynthSettings settings;
  Tail tail;
  double rate;
} Synth;

/// Runs the statement that follows for the index `v` of each voice in a set of bits.
#define FOR_EACH_VOICE(voices, v)                                                                  \
  for (uint32_t rest = (voices), (v) = 0; rest && ((v) = (uint32_t)__builtin_ctz(rest), true);     \
       rest &= rest - 1)

/// The sounding voices of the channels in this set of bits.
uint32_t synth_voices_of(const Synth* synth, uint32_t channels);

/// Call synth_free() even if this fails.
bool synth_init(Synth* synth, double rate, CpuPath path);
void synth_free(Synth* synth);

void synth_start(Synth* synth, const SynthSettings* settings);
void synth_set(Synth* synth, const SynthSettings* settings);

/// Any number of frames up to a chunk. Returns whether it has written `right`, which would
/// otherwise be the same as `left`.
bool synth_render(Synth* synth, float* left, float* right, uint32_t frames);

/// Bends the notes of the channels in this set of bits to the pitches that they should have now.
void synth_retune(Synth* synth, uint32_t channels);

/// With no voice free, this takes the quietest released one, or else the oldest.
void synth_press(Synth* synth, uint8_t channel, uint8_t key, float peak);

enum { EVERY_KEY = -1 };

/// A note goes on while a pedal holds it. Where a key that is down is struck and then lifted on one
/// frame, the note-off is the earlier note's.
void synth_lift(Synth* synth, uint8_t channel, int key);

/// Gives a channel's controllers new values.
void synth_change(Synth* synth, uint8_t channel, const Channel* changed);

/// Fades the channel's notes out at once, whatever the pedal and the release.
void synth_silence(Synth* synth, uint8_t channel);
