// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "plugin/mixing.h"

#include "dsp/base/maths.h"

void mixing_init(Mixing* mixing, Core* core, bool is_level_applied) {
  *mixing = (Mixing){
      .level = controls_find(&core->controls, ROLE_LEVEL),
      .pan = controls_find(&core->controls, ROLE_PAN),
      .combine = controls_find(&core->controls, ROLE_COMBINE),
      .modulation = controls_find(&core->controls, ROLE_MODULATION),
      .enabled = controls_find(&core->controls, ROLE_ENABLED),
      .is_level_applied = is_level_applied,
      .gain = 1.0f,
  };
  core->mixer_controls = slot_bit(controls_slot(&core->controls, mixing->pan));
  if (!is_level_applied) {
    core->mixer_controls |= slot_bit(controls_slot(&core->controls, mixing->level));
  }
}

static bool are_same(const MixerSettings* a, const MixerSettings* b) {
  return a->gain == b->gain && a->sound_peak == b->sound_peak && a->pan == b->pan &&
         a->combine == b->combine && a->enabled == b->enabled;
}

static Combine combine_of(const Mixing* mixing) {
  if (mixing->modulation && *mixing->modulation > 0.0f) {
    return COMBINE_REPLACE;
  }
  return mixing->combine ? (Combine)*mixing->combine : COMBINE_ADD;
}

void mixing_set(Mixing* mixing, const Core* core) {
  if (*mixing->level != mixing->gain_db) {
    mixing->gain_db = *mixing->level;
    mixing->gain = level_to_gain(mixing->gain_db);
  }
  const MixerSettings settings = {
      .gain = mixing->is_level_applied ? 1.0f : mixing->gain,
      .sound_peak = mixing->is_level_applied ? mixing->gain : 1.0f,
      .pan = *mixing->pan,
      .combine = combine_of(mixing),
      .enabled = *mixing->enabled > 0.0f,
  };
  if (!core->is_running || !are_same(&settings, &mixing->settings)) {
    mixing->settings = settings;
    mixer_set(&mixing->mixer, &mixing->settings, core->is_running ? core->controls.ramp_frames : 0);
  }
}
