// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/synth/synth.h"

/// Runs the statement that follows for the index `v` of each sounding voice.
#define FOR_EACH_SOUNDING(synth, v)                                                                \
  for (uint32_t rest = (synth)->sounding, (v) = 0;                                                 \
       rest && ((v) = (uint32_t)__builtin_ctz(rest), true); rest &= rest - 1)

bool synth_init(Synth* synth, double rate, CpuPath path) {
  synth->rate = rate;
  for (int v = 0; v < SYNTH_VOICES; ++v) {
    voice_init(&synth->voices[v], rate, path);
  }
  return tail_init(&synth->tail, rate, path);
}

void synth_free(Synth* synth) {
  tail_free(&synth->tail);
}

static double hz_of(const Synth* synth, const Note* note) {
  const double bend = synth->channels[note->channel].bend * synth->settings.bend_semitones;
  return synth->settings.tuning_hz * exp2((note->key - 69 + bend) / 12.0);
}

static void start_source(Synth* synth, uint32_t v, uint64_t phase, uint32_t fade_frames) {
  const Note* const note = &synth->notes[v];
  const VoiceSource source = {synth->settings.wave, hz_of(synth, note), note->number};
  voice_start_source(&synth->voices[v], &source, phase, fade_frames);
}

void synth_start(Synth* synth, const SynthSettings* settings) {
  synth->sounding = 0;
  synth->note_count = 0;
  synth->tail.frames_left = 0;
  for (int channel = 0; channel < SYNTH_CHANNELS; ++channel) {
    synth->channels[channel] = (Channel){0};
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

  FOR_EACH_SOUNDING(synth, v) {
    Voice* const voice = &synth->voices[v];
    if (settings->wave != before.wave) {
      const uint64_t phase = voice_phase(voice);
      tail_take(&synth->tail, voice, &synth->shape);
      start_source(synth, v, phase, synth->tail.length);
    } else if (settings->tuning_hz != before.tuning_hz ||
               settings->bend_semitones != before.bend_semitones) {
      voice_bend(voice, hz_of(synth, &synth->notes[v]));
    }
  }
}

void synth_render(Synth* synth, float* out, uint32_t frames) {
  tail_render(&synth->tail, out, frames);
  FOR_EACH_SOUNDING(synth, v) {
    voice_add(&synth->voices[v], &synth->shape, out, frames);
    if (synth->voices[v].envelope.stage == ENVELOPE_IDLE) {
      synth->sounding &= ~(1U << v);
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
  tail_take(&synth->tail, &synth->voices[stolen], &synth->shape);
  return stolen;
}

void synth_press(Synth* synth, uint8_t channel, uint8_t key, float peak) {
  // A key sounds once, so one note-off ends it however often it was struck.
  FOR_EACH_SOUNDING(synth, v) {
    if (synth->notes[v].channel == channel && synth->notes[v].key == key) {
      envelope_release(&synth->voices[v].envelope);
    }
  }
  const uint32_t v = take_voice(synth);
  synth->sounding |= 1U << v;
  synth->notes[v] = (Note){channel, key, true, synth->note_count++};
  start_source(synth, v, 0, 0);
  envelope_start(&synth->voices[v].envelope, &synth->shape, peak);
}

static void release_lifted(Synth* synth) {
  FOR_EACH_SOUNDING(synth, v) {
    if (!synth->notes[v].key_down && !synth->channels[synth->notes[v].channel].pedal_down) {
      envelope_release(&synth->voices[v].envelope);
    }
  }
}

void synth_lift(Synth* synth, uint8_t channel, int key) {
  FOR_EACH_SOUNDING(synth, v) {
    Note* const note = &synth->notes[v];
    if (note->channel == channel && (note->key == key || key == EVERY_KEY)) {
      note->key_down = false;
    }
  }
  release_lifted(synth);
}

void synth_pedal(Synth* synth, uint8_t channel, bool down) {
  synth->channels[channel].pedal_down = down;
  release_lifted(synth);
}

void synth_bend(Synth* synth, uint8_t channel, double bend) {
  synth->channels[channel].bend = bend;
  FOR_EACH_SOUNDING(synth, v) {
    if (synth->notes[v].channel == channel) {
      voice_bend(&synth->voices[v], hz_of(synth, &synth->notes[v]));
    }
  }
}

void synth_silence(Synth* synth, uint8_t channel) {
  FOR_EACH_SOUNDING(synth, v) {
    if (synth->notes[v].channel == channel) {
      tail_take(&synth->tail, &synth->voices[v], &synth->shape);
      synth->sounding &= ~(1U << v);
    }
  }
}
