// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Gives notes to the synth's voices, as the keys, the pedals and the voicing ask. Real-time safe.

#pragma once

#include "dsp/synth/synth.h"

/// With no voice free, this takes the quietest released one, or else the oldest.
void synth_note_on(Synth* synth, uint8_t channel, uint8_t key, uint8_t velocity);

enum { EVERY_KEY = -1 };

/// A note goes on while a pedal holds it. Where a key that is down is struck and then lifted on one
/// frame, the note-off is the earlier note's.
void synth_note_off(Synth* synth, uint8_t channel, int key);

/// Aftertouch, for one key or for the channel as a whole.
void synth_aftertouch(Synth* synth, uint8_t channel, int key, uint8_t pressure);

/// Gives a channel's controllers new values.
void synth_set_channel(Synth* synth, uint8_t channel, const Channel* changed);

/// Fades the channel's notes out at once, whatever the pedal and the release.
void synth_silence(Synth* synth, uint8_t channel);
