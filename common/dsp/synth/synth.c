// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/synth/synth.h"

#include <string.h>

static const double vibrato_hz = 5.5;

// How far each moves the cutoff at most, in octaves.
static const double velocity_octaves = 4.0;
static const double pressure_octaves = 3.0;
static const double brightness_octaves = 4.0;

bool synth_init(Synth* synth, double rate, CpuPath path) {
  synth->rate = rate;
  synth->path = path;
  synth->timeline = timeline_new(rate);
  synth->shape.timbre.edges = edge_table(rate);
  synth->shape.timbre.highest_tone = (float)fmin(20000.0 / rate, NYQUIST_FADE_START);
  synth->shape.timbre.smoothing = (float)(1.0 - decay_factor(SMOOTHING_SECONDS * rate / GRAIN));
  oscillator_init(&synth->fresh_oscillator, rate, path);
  for (int v = 0; v < SYNTH_VOICES; ++v) {
    voice_init(&synth->voices[v], &synth->fresh_oscillator);
  }
  return tail_init(&synth->tail, rate, path);
}

void synth_free(Synth* synth) {
  tail_free(&synth->tail);
}

double synth_tail_seconds(const Synth* synth) {
  return 4.0 * M_LN10 * synth->settings.envelope.release_seconds;
}

uint32_t synth_voices_of(const Synth* synth, uint32_t channels) {
  uint32_t voices = 0;
  FOR_EACH_BIT(synth->sounding, v) {
    voices |= (channels >> synth->notes[v].channel & 1U) << v;
  }
  return voices;
}

/// In semitones.
static double bend_of(const Synth* synth, const SynthNote* note) {
  const Channel* const channel = &synth->parts[note->channel].channel;
  const double vibrato = channel->modulation > 0
                             ? sin(2.0 * M_PI * vibrato_hz * (double)synth->now / synth->rate)
                             : 0.0;
  return channel_semitones(channel, synth->settings.bend_semitones, vibrato);
}

static double hz_of(const Synth* synth, const SynthNote* note) {
  return synth->settings.tuning_hz * exp2((note->key - 69 + bend_of(synth, note)) / 12.0);
}

static void find_targets(const Synth* synth, const SynthNote* note, float targets[TARGET_COUNT]) {
  const Channel* const channel = &synth->parts[note->channel].channel;
  const double softness = 1.0 - (double)note->velocity / MIDI_HIGHEST;
  const double pressure = (double)max_u32(note->pressure, channel->pressure) / MIDI_HIGHEST;
  const double brightness = (double)(channel->brightness - MIDI_CENTRE) / MIDI_CENTRE;
  memcpy(targets, synth->targets, sizeof(synth->targets));
  targets[TARGET_PITCH] += (float)(bend_of(synth, note) / 12.0);
  targets[TARGET_CUTOFF] += (float)(pressure_octaves * pressure + brightness_octaves * brightness -
                                    velocity_octaves * synth->settings.filter_velocity * softness);
}

void synth_update_targets(Synth* synth, uint32_t v) {
  Voice* const voice = &synth->voices[v];
  if (voice->is_full) {
    float targets[TARGET_COUNT];
    find_targets(synth, &synth->notes[v], targets);
    motion_set_targets(&voice->full.motion, targets, voice->spare_frames,
                       synth->shape.timbre.smoothing);
  }
}

static void retune_voice(Synth* synth, uint32_t v, double glide_seconds) {
  if (synth->voices[v].is_full) {
    synth_update_targets(synth, v);
  } else {
    voice_bend(&synth->voices[v], hz_of(synth, &synth->notes[v]), glide_seconds);
  }
}

void synth_retune(Synth* synth, uint32_t channels) {
  FOR_EACH_BIT(synth_voices_of(synth, channels), v) {
    retune_voice(synth, v, SYNTH_WHEEL_SECONDS);
  }
}

uint64_t synth_phase(const Synth* synth, uint32_t v) {
  return voice_phase(&synth->voices[v], hz_of(synth, &synth->notes[v]) / synth->rate);
}

void synth_fade_out(Synth* synth, uint32_t v) {
  tail_take(&synth->tail, &synth->voices[v], &synth->shape,
            synth->parts[synth->notes[v].channel].gains);
}

static uint32_t attack_frames(const Synth* synth, const EnvelopeSettings* envelope) {
  return max_u32(frames_in(envelope->attack_seconds, synth->rate), 1);
}

void synth_trigger_filter(Synth* synth, uint32_t v) {
  motion_trigger(&synth->voices[v].full.motion,
                 attack_frames(synth, &synth->settings.filter_envelope));
}

static uint64_t seed_of(const Synth* synth, uint32_t v) {
  return synth->notes[v].number - synth->first_note;
}

void synth_start_source(Synth* synth, uint32_t v, int from_key, uint64_t phase,
                        uint32_t fade_frames) {
  const SynthSettings* const settings = &synth->settings;
  const SynthNote* const note = &synth->notes[v];
  Voice* const voice = &synth->voices[v];
  if (settings_are_plain(settings)) {
    const PlainSource source = {settings->waves[0], hz_of(synth, note), note->number,
                                &synth->fresh_oscillator};
    voice_start_plain(voice, &source, phase, fade_frames);
    return;
  }
  float targets[TARGET_COUNT];
  find_targets(synth, note, targets);
  Motion* const motion = &voice->full.motion;
  voice_start_full(voice, settings->waves, seed_of(synth, v), phase, fade_frames);
  motion_start(motion, from_key, targets, lfo_phase(&synth->lfo, synth->now), ~seed_of(synth, v),
               synth->rate);
  motion_glide(motion, note->key, grains_in(settings->glide_seconds, synth->rate));
  synth_trigger_filter(synth, v);
  motion_age(motion, (double)(synth->now - note->start),
             settings->filter_envelope.decay_seconds * synth->rate);
}

static void pace_lfo(Synth* synth, bool restarts) {
  if (!lfo_set(&synth->lfo, synth->settings.lfo, &synth->timeline, synth->now, restarts)) {
    return;
  }
  synth->shape.timbre.lfo_step = (uint32_t)((GRAIN * synth->lfo.step + HALF_CYCLE) >> 32U);
  FOR_EACH_BIT(synth->sounding, v) {
    Voice* const voice = &synth->voices[v];
    if (voice->is_full) {
      motion_lock_lfo(&voice->full.motion,
                      lfo_phase(&synth->lfo, synth->now + voice->spare_frames));
    }
  }
}

void synth_locate(Synth* synth, const Timeline* timeline, bool plays_anew) {
  synth->timeline = *timeline;
  synth->first_note = plays_anew ? synth->note_count : synth->first_note;
  if (plays_anew || synth->settings.lfo.beats > 0.0) {
    pace_lfo(synth, plays_anew);
  }
}

void synth_start(Synth* synth, const SynthSettings* settings) {
  synth->sounding = synth->scaled_parts = synth->vibrato_parts = 0;
  synth->note_count = synth->first_note = synth->now = 0;
  synth->tail.frames_left = 0;
  synth->lfo = (Lfo){0};
  for (int channel = 0; channel < SYNTH_CHANNELS; ++channel) {
    synth->parts[channel] = (SynthPart){channel_new(), {ramp_at(1.0f), ramp_at(1.0f)}};
    synth->keys[channel].held_count = 0;
    synth->keys[channel].has_played = false;
  }
  synth_set(synth, settings);
  pace_lfo(synth, true);
}

static void set_envelope(Synth* synth) {
  const EnvelopeSettings* const settings = &synth->settings.envelope;
  EnvelopeShape* const shape = &synth->shape.envelope;
  shape->attack_frames = attack_frames(synth, settings);
  shape->sustain = settings->sustain;
  fall_set(&shape->decay, settings->decay_seconds * synth->rate);
  fall_set(&shape->release, settings->release_seconds * synth->rate);
}

static void set_targets(Synth* synth) {
  const SynthSettings* const settings = &synth->settings;
  const double targets[TARGET_COUNT] = {
      [TARGET_PITCH] = log2(settings->tuning_hz / synth->rate) - 9.0 / 12.0, // From A down to C
      [TARGET_INTERVAL] = settings->interval_semitones / 12.0,
      [TARGET_MIX] = settings->mix,
      [TARGET_WIDTH] = settings->width,
      [TARGET_SPREAD] = settings->spread,
      [TARGET_DRIFT] = settings->drift_semitones / 12.0,
      [TARGET_CUTOFF] = log2(settings->cutoff_hz / synth->rate),
      [TARGET_RESONANCE] = settings->resonance,
      [TARGET_KEY_TRACK] = settings->key_track,
      [TARGET_FILTER_ENV] = settings->filter_env_octaves,
      [TARGET_FILTER_SUSTAIN] = settings->filter_envelope.sustain,
      [TARGET_LFO_PITCH] = settings->lfo_pitch_semitones / 12.0,
      [TARGET_LFO_WIDTH] = settings->lfo_width,
      [TARGET_LFO_FILTER] = settings->lfo_filter_octaves,
  };
  for (int target = 0; target < TARGET_COUNT; ++target) {
    synth->targets[target] = (float)targets[target];
  }
  const double halvings = M_LOG2E / synth->rate;
  synth->shape.timbre.decay_rate = (float)(halvings / settings->filter_envelope.decay_seconds);
  synth->shape.timbre.release_rate = (float)(halvings / settings->filter_envelope.release_seconds);
}

static bool has_full_voice(const Synth* synth) {
  bool has_one = false;
  FOR_EACH_BIT(synth->sounding, v) {
    has_one |= synth->voices[v].is_full;
  }
  return has_one;
}

/// A change that cannot be smoothed is a cross-fade, from the voice as it was to the new one.
static void cross_fade(Synth* synth, uint32_t v) {
  Voice* const voice = &synth->voices[v];
  const uint64_t phase = synth_phase(synth, v);
  synth_fade_out(synth, v);
  if (voice->is_full) {
    voice_restart_full(voice, &synth->shape.timbre, synth->settings.waves, seed_of(synth, v),
                       synth->tail.length);
    motion_lock_lfo(&voice->full.motion, lfo_phase(&synth->lfo, synth->now));
    synth_update_targets(synth, v);
  } else {
    synth_start_source(synth, v, synth->notes[v].key, phase, synth->tail.length);
    if (voice->envelope.stage == ENVELOPE_RELEASE) {
      voice_release(voice);
    }
  }
}

void synth_set(Synth* synth, const SynthSettings* settings) {
  const SynthSettings before = synth->settings;
  synth->settings = *settings;
  set_envelope(synth);
  const bool is_plain = settings_are_plain(settings);
  if (!is_plain || has_full_voice(synth)) {
    set_targets(synth);
  }
  if (settings->lfo.hz != before.lfo.hz || settings->lfo.beats != before.lfo.beats) {
    pace_lfo(synth, false);
  }

  const bool has_new_wave = settings->waves[0] != before.waves[0];
  const bool changes_plain = has_new_wave || !is_plain;
  const bool changes_full = has_new_wave || settings->waves[1] != before.waves[1] ||
                            settings->unison != before.unison || settings->filter != before.filter;
  const bool bends =
      settings->tuning_hz != before.tuning_hz || settings->bend_semitones != before.bend_semitones;
  FOR_EACH_BIT(synth->sounding, v) {
    const bool is_full = synth->voices[v].is_full;
    if (is_full ? changes_full : changes_plain) {
      cross_fade(synth, v);
    } else if (is_full || bends) {
      retune_voice(synth, v, SYNTH_TUNING_SECONDS);
    }
  }

  // Only now, as the voices have faded out with the old timbre.
  Timbre* const timbre = &synth->shape.timbre;
  memcpy(timbre->waves, settings->waves, sizeof(timbre->waves));
  timbre->unison = settings->unison;
  timbre->filter = settings->filter;
}
