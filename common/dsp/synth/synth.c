// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/synth/synth.h"

static const double vibrato_hz = 5.5;

bool synth_init(Synth* synth, double rate, CpuPath path) {
  synth->rate = rate;
  synth->path = path;
  for (int v = 0; v < SYNTH_VOICES; ++v) {
    voice_init(&synth->voices[v], rate, path);
  }
  return tail_init(&synth->tail, rate, path);
}

void synth_free(Synth* synth) {
  tail_free(&synth->tail);
}

uint32_t synth_voices_of(const Synth* synth, uint32_t channels) {
  uint32_t voices = 0;
  FOR_EACH_VOICE(synth->sounding, v) {
    voices |= (channels >> synth->notes[v].channel & 1U) << v;
  }
  return voices;
}

static double hz_of(const Synth* synth, const Note* note) {
  const Channel* const channel = &synth->parts[note->channel].channel;
  const double vibrato = channel->modulation > 0
                             ? sin(2.0 * M_PI * vibrato_hz * (double)synth->now / synth->rate)
                             : 0.0;
  const double bend = channel_semitones(channel, synth->settings.bend_semitones, vibrato);
  return synth->settings.tuning_hz * exp2((note->key - 69 + bend) / 12.0);
}

void synth_retune(Synth* synth, uint32_t channels) {
  FOR_EACH_VOICE(synth_voices_of(synth, channels), v) {
    voice_bend(&synth->voices[v], hz_of(synth, &synth->notes[v]));
  }
}

static void fade_out(Synth* synth, uint32_t v) {
  tail_take(&synth->tail, &synth->voices[v], &synth->shape,
            synth->parts[synth->notes[v].channel].gains);
}

static void start_source(Synth* synth, uint32_t v, uint64_t phase, uint32_t fade_frames) {
  const Note* const note = &synth->notes[v];
  const VoiceSource source = {synth->settings.wave, hz_of(synth, note), note->number};
  voice_start_source(&synth->voices[v], &source, phase, fade_frames);
}

void synth_start(Synth* synth, const SynthSettings* settings) {
  synth->sounding = synth->scaled_parts = synth->vibrato_parts = 0;
  synth->note_count = synth->now = 0;
  synth->tail.frames_left = 0;
  for (int channel = 0; channel < SYNTH_CHANNELS; ++channel) {
    synth->parts[channel] = (Part){channel_new(), {ramp_at(1.0f), ramp_at(1.0f)}};
  }
  synth_set(synth, settings);
}

void synth_set(Synth* synth, const SynthSettings* settings) {
  const SynthSettings before = synth->settings;
  synth->settings = *settings;
  synth->shape.attack_frames = more(frames_in(settings->attack_seconds, synth->rate), 1);
  synth->shape.sustain = settings->sustain;
  fall_set(&synth->shape.decay, settings->decay_seconds * synth->rate);
  fall_set(&synth->shape.release, settings->release_seconds * synth->rate);

  FOR_EACH_VOICE(synth->sounding, v) {
    Voice* const voice = &synth->voices[v];
    if (settings->wave != before.wave) {
      const uint64_t phase = voice_phase(voice);
      fade_out(synth, v);
      start_source(synth, v, phase, synth->tail.length);
    } else if (settings->tuning_hz != before.tuning_hz ||
               settings->bend_semitones != before.bend_semitones) {
      voice_bend(voice, hz_of(synth, &synth->notes[v]));
    }
  }
}

static bool is_missed_less(const Synth* synth, uint32_t v, uint32_t other) {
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
    stolen = is_missed_less(synth, v, stolen) ? v : stolen;
  }
  fade_out(synth, stolen);
  return stolen;
}

static bool is_pedalled(const Synth* synth, const Note* note) {
  return note->caught || synth->parts[note->channel].channel.sustain;
}

/// Ends the notes of a key that is struck again, so that one note-off will do. But the loudest of
/// them that a pedal holds rings on. Returns its voice, or SYNTH_VOICES.
static uint32_t end_repeats(Synth* synth, uint8_t channel, uint8_t key) {
  uint32_t ringing = SYNTH_VOICES;
  uint32_t repeats = 0;
  FOR_EACH_VOICE(synth_voices_of(synth, 1U << channel), v) {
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
  FOR_EACH_VOICE(repeats, v) {
    if (v != ringing) {
      envelope_release(&synth->voices[v].envelope);
    }
  }
  return ringing;
}

static bool is_key_down(const Synth* synth, uint8_t channel, uint8_t key) {
  bool is_down = false;
  FOR_EACH_VOICE(synth_voices_of(synth, 1U << channel), v) {
    is_down |= synth->notes[v].key == key && synth->notes[v].key_down;
  }
  return is_down;
}

void synth_press(Synth* synth, uint8_t channel, uint8_t key, float peak) {
  const bool overlaps = is_key_down(synth, channel, key);
  const uint32_t ringing = end_repeats(synth, channel, key);
  const bool joins = ringing < SYNTH_VOICES;
  const bool caught = joins && synth->notes[ringing].caught;
  const uint64_t phase = joins ? voice_phase(&synth->voices[ringing]) : 0; // So as not to cancel it
  const uint32_t v = take_voice(synth);
  synth->sounding |= 1U << v;
  synth->notes[v] = (Note){channel, key, true, caught, synth->note_count++, synth->now, overlaps};
  start_source(synth, v, phase, 0);
  envelope_start(&synth->voices[v].envelope, &synth->shape, peak);
}

static void release_if_free(Synth* synth, uint32_t v) {
  if (!synth->notes[v].key_down && !is_pedalled(synth, &synth->notes[v])) {
    envelope_release(&synth->voices[v].envelope);
  }
}

void synth_lift(Synth* synth, uint8_t channel, int key) {
  FOR_EACH_VOICE(synth_voices_of(synth, 1U << channel), v) {
    Note* const note = &synth->notes[v];
    if (note->key == key && note->overlaps && note->start == synth->now) {
      note->overlaps = false;
    } else if (note->key == key || key == EVERY_KEY) {
      note->key_down = false;
    }
    release_if_free(synth, v);
  }
}

void synth_change(Synth* synth, uint8_t channel, const Channel* changed) {
  Part* const part = &synth->parts[channel];
  const uint32_t bit = 1U << channel;
  const uint32_t voices = synth_voices_of(synth, bit);
  const bool catches = changed->sostenuto && !part->channel.sostenuto;
  part->channel = *changed;
  FOR_EACH_VOICE(voices, v) {
    Note* const note = &synth->notes[v];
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
  FOR_EACH_VOICE(synth_voices_of(synth, 1U << channel), v) {
    fade_out(synth, v);
    synth->sounding &= ~(1U << v);
  }
}
