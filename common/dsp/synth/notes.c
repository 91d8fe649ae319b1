// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/synth/notes.h"

#include <string.h>

enum { NO_KEY = SYNTH_KEYS };

/// A voice that is sounding takes at least this long over a new attack, or to reach a new key.
static const double min_move_seconds = 0.003;

static bool is_stolen_before(const Synth* synth, uint32_t v, uint32_t other) {
  const Envelope* const a = &synth->voices[v].envelope;
  const Envelope* const b = &synth->voices[other].envelope;
  if ((a->stage == ENVELOPE_RELEASE) != (b->stage == ENVELOPE_RELEASE)) {
    return a->stage == ENVELOPE_RELEASE;
  }
  return a->stage == ENVELOPE_RELEASE ? a->level < b->level
                                      : synth->notes[v].number < synth->notes[other].number;
}

static uint32_t take_voice(Synth* synth) {
  if (~synth->sounding) {
    return (uint32_t)__builtin_ctz(~synth->sounding);
  }
  uint32_t stolen = 0;
  for (uint32_t v = 1; v < SYNTH_VOICES; ++v) {
    stolen = is_stolen_before(synth, v, stolen) ? v : stolen;
  }
  synth_fade_out(synth, stolen);
  return stolen;
}

static bool is_pedalled(const Synth* synth, const SynthNote* note) {
  return note->caught || synth->parts[note->channel].channel.sustain;
}

/// Ends the notes of a key that is struck again, so that one note-off will do. But the loudest of
/// them that a pedal holds rings on. Returns its voice, or SYNTH_VOICES.
static uint32_t end_repeats(Synth* synth, uint8_t channel, uint8_t key) {
  uint32_t ringing = SYNTH_VOICES;
  uint32_t repeats = 0;
  FOR_EACH_BIT(synth_voices_of(synth, 1U << channel), v) {
    const Envelope* const envelope = &synth->voices[v].envelope;
    if (synth->notes[v].key == key && envelope->stage != ENVELOPE_RELEASE) {
      repeats |= 1U << v;
      synth->notes[v].key_down = false;
      if (is_pedalled(synth, &synth->notes[v]) &&
          (ringing == SYNTH_VOICES || envelope->level > synth->voices[ringing].envelope.level)) {
        ringing = v;
      }
    }
  }
  FOR_EACH_BIT(repeats, v) {
    if (v != ringing) {
      voice_release(&synth->voices[v]);
    }
  }
  return ringing;
}

static void start_note(Synth* synth, SynthNote note, int from_key) {
  const uint32_t ringing = end_repeats(synth, note.channel, note.key);
  const bool joins = ringing < SYNTH_VOICES;
  const uint64_t phase = joins ? synth_phase(synth, ringing) : 0; // So as not to cancel it
  note.caught = joins && synth->notes[ringing].caught;
  const uint32_t v = take_voice(synth);
  synth->sounding |= 1U << v;
  synth->notes[v] = note;
  synth_start_source(synth, v, from_key, phase, 0);
  envelope_start(&synth->voices[v].envelope, 0.0f, midi_velocity_gain(note.velocity),
                 synth->shape.envelope.attack_frames);
}

static void drop(Synth* synth, uint32_t voices) {
  FOR_EACH_BIT(voices, v) {
    synth_fade_out(synth, v);
  }
  synth->sounding &= ~voices;
}

/// Moves the newest of these voices on to the note, and fades out any others.
static void take_over(Synth* synth, uint32_t voices, SynthNote note, bool is_joined) {
  uint32_t v = (uint32_t)__builtin_ctz(voices);
  FOR_EACH_BIT(voices, other) {
    v = synth->notes[other].number > synth->notes[v].number ? other : v;
  }
  drop(synth, voices & ~(1U << v));

  Voice* const voice = &synth->voices[v];
  const bool is_legato = synth->settings.voicing == VOICING_LEGATO;
  const double glide_seconds = is_legato && !is_joined ? 0.0 : synth->settings.glide_seconds;
  motion_glide(&voice->full.motion, note.key,
               grains_in(fmax(glide_seconds, min_move_seconds), synth->rate));
  if (is_legato && is_joined && voice->envelope.stage != ENVELOPE_RELEASE) {
    note.velocity = synth->notes[v].velocity;
  } else {
    const uint32_t min_frames =
        voice->envelope.level > 0.0 ? frames_in(min_move_seconds, synth->rate) : 0;
    envelope_start(&voice->envelope, (float)voice->envelope.level,
                   midi_velocity_gain(note.velocity),
                   max_u32(synth->shape.envelope.attack_frames, min_frames));
    synth_trigger_filter(synth, v);
  }
  synth->notes[v] = note;
  synth_update_targets(synth, v);
}

/// The notes of a chord all slide from the last key before it.
static int glide_origin(ChannelKeys* keys, uint8_t key, uint64_t now) {
  if (!keys->has_played || keys->last_start != now) {
    keys->glide_key = keys->has_played ? keys->last_key : NO_KEY;
  }
  keys->has_played = true;
  keys->last_key = key;
  keys->last_start = now;
  return keys->glide_key == NO_KEY ? key : keys->glide_key;
}

/// `is_joined` says that another key was down until now, and `overlaps` that this one was.
static void play(Synth* synth, uint8_t channel, uint8_t key, bool is_joined, bool overlaps) {
  ChannelKeys* const keys = &synth->keys[channel];
  const Voicing voicing = synth->settings.voicing;
  const uint32_t voices = synth_voices_of(synth, 1U << channel);
  const int from_key = glide_origin(keys, key, synth->now);
  const SynthNote note = {.channel = channel,
                          .key = key,
                          .velocity = keys->velocities[key],
                          .key_down = true,
                          .overlaps = overlaps,
                          .number = synth->note_count++,
                          .start = synth->now};
  if (voicing != VOICING_POLY && voices) {
    take_over(synth, voices, note, is_joined);
  } else {
    start_note(synth, note, voicing == VOICING_LEGATO && !is_joined ? key : from_key);
  }
}

/// Returns whether it was held.
static bool forget_key(ChannelKeys* keys, int key) {
  uint8_t* const found = memchr(keys->held, key, keys->held_count);
  if (found) {
    memmove(found, found + 1, (size_t)(keys->held + --keys->held_count - found));
  }
  return found != NULL;
}

void synth_note_on(Synth* synth, uint8_t channel, uint8_t key, uint8_t velocity) {
  ChannelKeys* const keys = &synth->keys[channel];
  const bool overlaps = forget_key(keys, key);
  keys->held[keys->held_count++] = key;
  keys->velocities[key] = velocity;
  play(synth, channel, key, keys->held_count > 1, overlaps);
}

static void release_if_free(Synth* synth, uint32_t v) {
  if (!synth->notes[v].key_down && !is_pedalled(synth, &synth->notes[v])) {
    voice_release(&synth->voices[v]);
  }
}

/// Whether a note-off belongs to an earlier note of a key that was struck again on this frame.
static bool ends_overlap(Synth* synth, uint8_t channel, int key) {
  bool ends = false;
  FOR_EACH_BIT(synth_voices_of(synth, 1U << channel), v) {
    SynthNote* const note = &synth->notes[v];
    if (note->key == key && note->overlaps && note->start == synth->now) {
      note->overlaps = false;
      ends |= note->key_down;
    }
  }
  return ends;
}

void synth_note_off(Synth* synth, uint8_t channel, int key) {
  if (ends_overlap(synth, channel, key)) {
    return;
  }
  ChannelKeys* const keys = &synth->keys[channel];
  const bool was_last = keys->held_count > 0 && keys->held[keys->held_count - 1] == key;
  keys->held_count = key == EVERY_KEY ? 0 : keys->held_count;
  forget_key(keys, key);
  if (synth->settings.voicing != VOICING_POLY && was_last && keys->held_count > 0) {
    play(synth, channel, keys->held[keys->held_count - 1], true, false);
  }
  FOR_EACH_BIT(synth_voices_of(synth, 1U << channel), v) {
    SynthNote* const note = &synth->notes[v];
    note->key_down &= note->key != key && key != EVERY_KEY;
    release_if_free(synth, v);
  }
}

void synth_aftertouch(Synth* synth, uint8_t channel, int key, uint8_t pressure) {
  if (key == EVERY_KEY) {
    synth->parts[channel].channel.pressure = pressure;
  }
  FOR_EACH_BIT(synth_voices_of(synth, 1U << channel), v) {
    if (synth->notes[v].key == key) {
      synth->notes[v].pressure = pressure;
    }
    synth_update_targets(synth, v);
  }
}

void synth_set_channel(Synth* synth, uint8_t channel, const Channel* changed) {
  SynthPart* const part = &synth->parts[channel];
  const uint32_t bit = 1U << channel;
  const uint32_t voices = synth_voices_of(synth, bit);
  const bool catches = changed->sostenuto && !part->channel.sostenuto;
  part->channel = *changed;
  FOR_EACH_BIT(voices, v) {
    SynthNote* const note = &synth->notes[v];
    note->caught = catches ? note->key_down : note->caught && changed->sostenuto;
    release_if_free(synth, v);
  }
  // A silent channel needs no ramp, so a note on the same frame starts at the new level.
  for (int side = 0; side < 2; ++side) {
    ramp_to(&part->gains[side], channel_gain(changed, side),
            voices ? frames_in(RAMP_SECONDS, synth->rate) : 0);
    synth->scaled_parts |= ramp_rests_at(&part->gains[side], 1.0f) ? 0 : bit;
  }
  synth->vibrato_parts = (synth->vibrato_parts & ~bit) | (changed->modulation > 0 ? bit : 0);
  synth_retune(synth, bit);
}

void synth_silence(Synth* synth, uint8_t channel) {
  drop(synth, synth_voices_of(synth, 1U << channel));
  synth->keys[channel].held_count = 0;
}
