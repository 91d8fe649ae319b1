// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "plugin/mixing.h"

#include "dsp/base/maths.h"

void mixing_init(Mixing* mixing, const Core* core) {
  *mixing = (Mixing){
      .level = controls_find(&core->controls, ROLE_LEVEL),
      .pan = controls_find(&core->controls, ROLE_PAN),
      .combine = controls_find(&core->controls, ROLE_COMBINE),
      .enabled = controls_find(&core->controls, ROLE_ENABLED),
      .settings.gain = 1.0f,
      .ramp_frames = frames_in(RAMP_SECONDS, core->controls.rate),
  };
}

static bool are_same(const MixerSettings* a, const MixerSettings* b) {
  return a->gain == b->gain && a->pan == b->pan && a->combine == b->combine &&
         a->enabled == b->enabled;
}

void mixing_set(Mixing* mixing, const Core* core) {
  const float gain_db = mixing->level ? *mixing->level : 0.0f;
  const MixerSettings settings = {
      .gain = gain_db == mixing->gain_db ? mixing->settings.gain : level_to_gain(gain_db),
      .pan = *mixing->pan,
      .combine = mixing->combine ? (Combine)*mixing->combine : COMBINE_ADD,
      .enabled = *mixing->enabled > 0.0f,
  };
  if (!core->is_running || !are_same(&settings, &mixing->settings)) {
    mixing->gain_db = gain_db;
    mixing->settings = settings;
    mixer_set(&mixing->mixer, &mixing->settings, core->is_running ? mixing->ramp_frames : 0);
  }
}
