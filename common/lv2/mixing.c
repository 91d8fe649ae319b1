// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "lv2/mixing.h"

#include "dsp/base/maths.h"

void mixing_init(Mixing* mixing, const Instance* instance) {
  *mixing = (Mixing){
      .level = ports_control(&instance->ports, "level"),
      .pan = ports_control(&instance->ports, "pan"),
      .combine = ports_control(&instance->ports, "combine"),
      .enabled = ports_control(&instance->ports, "enabled"),
      .gain = 1.0f,
      .ramp_frames = frames_in(RAMP_SECONDS, instance->rate),
  };
}

void mixing_set(Mixing* mixing, const Instance* instance) {
  if (mixing->level && *mixing->level != mixing->gain_db) {
    mixing->gain_db = *mixing->level;
    mixing->gain = level_to_gain(mixing->gain_db);
  }
  const MixerSettings settings = {
      .gain = mixing->gain,
      .pan = *mixing->pan,
      .combine = mixing->combine ? (Combine)*mixing->combine : COMBINE_ADD,
      .enabled = *mixing->enabled > 0.0f,
  };
  mixer_set(&mixing->mixer, &settings, instance->stage == STAGE_RUNNING ? mixing->ramp_frames : 0);
}
