// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The synth: its voices, and what its controls and the channels' controllers do to them. notes.h
// plays it. Real-time safe but for init and free.

#pragma once

#include "dsp/synth/channel.h"
#include "dsp/synth/settings.h"
#include "dsp/synth/tail.h"

// A plain voice glides across each step in its pitch. The wheels must answer quickly. The controls
// take longer, so that one glide bridges two of the host's usual blocks.
#define SYNTH_WHEEL_SECONDS 0.005
#define SYNTH_TUNING_SECONDS 0.012

enum { SYNTH_CHANNELS = 16, SYNTH_KEYS = MIDI_HIGHEST + 1 };

typedef struct {
  uint8_t channel;
  uint8_t key;
  uint8_t velocity;
  uint8_t pressure;
  bool key_down;
  bool caught;     ///< By the sostenuto pedal
  bool overlaps;   ///< Its key was still down, and the note-off for that has not come
  uint64_t number; ///< Counts up from note to note
  uint64_t start;  ///< The frame on which it was struck
} SynthNote;

/// What has been played on a channel, whether or not it has a voice.
typedef struct {
  uint8_t held[SYNTH_KEYS];       ///< The keys that are down, the oldest first
  uint8_t velocities[SYNTH_KEYS]; ///< By key
  uint32_t held_count;
  bool has_played;
  uint8_t last_key;
  uint8_t glide_key; ///< Where the notes of `last_start` slide from
  uint64_t last_start;
} ChannelKeys;

/// A channel, and the gains that follow its controllers.
typedef struct {
  Channel channel;
  Ramp gains[2];
} SynthPart;

typedef struct {
  Voice voices[SYNTH_VOICES];
  Oscillator fresh_oscillator;
  VoiceShape shape;
  SynthNote notes[SYNTH_VOICES];
  uint64_t note_count;
  uint64_t first_note; ///< The number of the first since the transport began to play
  SynthPart parts[SYNTH_CHANNELS];
  uint32_t sounding;      ///< A bit for each voice
  uint32_t scaled_parts;  ///< A bit for each whose gains may not be at rest at 1
  uint32_t vibrato_parts; ///< A bit for each whose modulation wheel is up
  CpuPath path;
  uint64_t now; ///< In frames from the start
  SynthSettings settings;
  Tail tail;
  double rate;
  float targets[TARGET_COUNT]; ///< Before a note's and its channel's own share
  Lfo lfo;
  Timeline timeline; ///< As it was last told
  ChannelKeys keys[SYNTH_CHANNELS];
} Synth;

/// Call synth_free() even if this fails.
bool synth_init(Synth* synth, double rate, CpuPath path);
void synth_free(Synth* synth);

/// Tells where the timeline stands: before each start or set, and when the host has news. If it
/// `plays_anew`, the LFO and all that is random start afresh, so that each export is the same.
void synth_locate(Synth* synth, const Timeline* timeline, bool plays_anew);

void synth_start(Synth* synth, const SynthSettings* settings);
void synth_set(Synth* synth, const SynthSettings* settings);

/// Any number of frames up to a chunk. Returns whether it has written `right`, which would
/// otherwise be the same as `left`.
bool synth_render(Synth* synth, float* left, float* right, uint32_t frames);

/// How long a released note takes to fall by 80 dB.
double synth_tail_seconds(const Synth* synth);

/// The sounding voices of the channels in this set of bits.
uint32_t synth_voices_of(const Synth* synth, uint32_t channels);

/// Brings the notes of the channels in this set of bits to where they should be now.
void synth_retune(Synth* synth, uint32_t channels);

// For one voice, whose SynthNote is up to date.

/// Gives it the source that the settings ask for, which comes in over `fade_frames`. A full one
/// starts at the pitch of `from_key`, and glides.
void synth_start_source(Synth* synth, uint32_t v, int from_key, uint64_t phase,
                        uint32_t fade_frames);

/// Passes the controls and the controllers on to it, if it is full.
void synth_update_targets(Synth* synth, uint32_t v);

/// Starts a full voice's filter envelope, from its present level.
void synth_trigger_filter(Synth* synth, uint32_t v);

uint64_t synth_phase(const Synth* synth, uint32_t v);

/// Hands its sound to the tail. The voice must then be started anew, or dropped.
void synth_fade_out(Synth* synth, uint32_t v);
