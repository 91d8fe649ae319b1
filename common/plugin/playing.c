// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "plugin/playing.h"

#include "dsp/base/midi.h"

#include <math.h>

/// A wheel is followed this quickly, whatever the portamento.
static const double bend_ms = 5.0;

static bool is_on(const float* control) {
  return control && *control > 0.0f;
}

void playing_init(Playing* playing, const Core* core) {
  const Controls* const controls = &core->controls;
  playing->keys_switch = controls_find(controls, ROLE_KEYS);
  playing->sync = controls_find(controls, ROLE_SYNC);
  playing->fade_ms = controls_find(controls, ROLE_FADE);
  playing->pitch = controls_find(controls, ROLE_PITCH);
  playing->glide_ms = controls_find(controls, ROLE_GLIDE);
  playing->seed = controls_find(controls, ROLE_SEED);
}

static uint32_t fade_frames(const Playing* playing, const Core* core) {
  return playing->fade_ms ? frames_in((double)*playing->fade_ms / 1000.0, core->controls.rate) : 0;
}

/// A key above the plugin's range plays octaves lower, and so is still in tune.
static float key_pitch(const Playing* playing, const Controls* controls) {
  const PortInfo* const port = controls->ports[controls_slot(controls, playing->pitch)];
  double hz = keys_hz(&playing->keys);
  hz = ldexp(hz, -(int)fmax(0.0, ceil(log2(hz / (double)port->maximum))));
  hz = ldexp(hz, (int)fmax(0.0, ceil(log2((double)port->minimum / hz))));
  return (float)(hz * exp2(playing->keys.bend_semitones / 12.0));
}

static void steer_pitch(Playing* playing, Controls* controls) {
  const bool follows_keys = is_on(playing->keys_switch) && playing->keys.last.velocity > 0;
  if (playing->pitch && (follows_keys || playing->follows_keys)) {
    controls_override(controls, playing->pitch, follows_keys ? key_pitch(playing, controls) : NAN);
    if (playing->glide_ms) {
      controls_override(controls, playing->glide_ms, follows_keys ? playing->key_glide_ms : NAN);
    }
  }
  playing->follows_keys = follows_keys;
}

static bool is_unused(const Playing* playing) {
  return !is_on(playing->sync) && !is_on(playing->keys_switch) && !playing->follows_keys &&
         ramp_rests_at(&playing->gate, 1.0f);
}

void playing_set(Playing* playing, Core* core) {
  if (is_unused(playing)) {
    return;
  }
  const Keys* const keys = &playing->keys;
  const bool stands =
      is_on(playing->sync) && core->timeline.is_known && !timeline_rolls(&core->timeline);
  float gain = stands ? 0.0f : 1.0f;
  if (is_on(playing->keys_switch)) {
    gain *= keys->is_sounding ? midi_velocity_gain(keys->last.velocity) : 0.0f;
  }
  const uint32_t frames = core->is_running ? fade_frames(playing, core) : 0;
  ramp_to(&playing->gate, gain, frames);
  if (playing->gate.frames_left > frames) { // A shorter fade also hastens one that has begun.
    playing->gate = ramp_between(ramp_value(&playing->gate), gain, frames);
  }
  steer_pitch(playing, &core->controls);
}

/// A note that rises out of silence begins at its pitch. Any other glides there.
bool playing_midi(Playing* playing, const Core* core, const uint8_t* message, uint32_t size) {
  const Controls* const controls = &core->controls;
  const uint8_t key_before = playing->keys.last.number;
  const double bend_before = playing->keys.bend_semitones;
  keys_play(&playing->keys, message, size);
  const double frames_a_ms = controls->rate / 1000.0;
  if (playing->glide_ms && ramp_value(&playing->gate) == 0.0f) {
    playing->key_glide_ms = 0.0f;
    playing->glide_end = 0;
  } else if (playing->glide_ms && playing->keys.last.number != key_before) {
    playing->key_glide_ms = controls->readings[controls_slot(controls, playing->glide_ms)];
    playing->glide_end = core->now + (uint64_t)((double)playing->key_glide_ms * frames_a_ms);
  } else if (playing->keys.bend_semitones != bend_before) {
    const double left_ms = ((double)playing->glide_end - (double)core->now) / frames_a_ms;
    playing->key_glide_ms = (float)fmax(left_ms, bend_ms);
  }
  return is_on(playing->keys_switch);
}

bool playing_repeats(const Playing* playing) {
  return is_on(playing->sync) || is_on(playing->seed);
}

void playing_restart(Playing* playing, const Core* core, Ramp before) {
  const float target = playing->gate.target;
  playing->gate = is_on(playing->sync) ? ramp_at(0.0f) : before;
  ramp_to(&playing->gate, target, fade_frames(playing, core));
  playing->glide_end = 0;
}

void playing_gate(const Playing* playing, CpuPath path, float rest, float* sound, uint32_t frames) {
  for (uint32_t i = 0; rest != 0.0f && i < frames; ++i) {
    sound[i] -= rest;
  }
  ON_PATH(path, ramp_scale)(&playing->gate, sound, frames);
  for (uint32_t i = 0; rest != 0.0f && i < frames; ++i) {
    sound[i] += rest;
  }
}
