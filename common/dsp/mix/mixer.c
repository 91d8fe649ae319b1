// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/mix/mixer.h"

static void aim(Mixer* mixer, Ramp* gain, float target, uint32_t frames) {
  ramp_to(gain, target, frames);
  mixer->moving_frames = max_u32(mixer->moving_frames, gain->frames_left);
}

void mixer_set(Mixer* mixer, const MixerSettings* settings, uint32_t ramp_frames) {
  const Combine combine = settings->enabled ? settings->combine : COMBINE_ADD;
  const bool input_stays = combine == COMBINE_ADD && mixer_passes_input(mixer);
  mixer->only_adds = combine == COMBINE_ADD;
  mixer->only_replaces = combine == COMBINE_REPLACE;
  mixer->moving_frames = 0;
  for (int side = 0; side < 2; ++side) {
    const float away = side == 0 ? settings->pan : -settings->pan;
    const float gain =
        settings->enabled ? settings->gain * (away > 0.0f ? 1.0f - away : 1.0f) : 0.0f;
    if (input_stays) {
      aim(mixer, &mixer->direct[side], gain, ramp_frames);
      continue;
    }
    const struct {
      float through, ring, direct;
    } cases[] = {
        [COMBINE_ADD] = {1.0f, 0.0f, gain},
        [COMBINE_REPLACE] = {0.0f, 0.0f, gain},
        [COMBINE_MULTIPLY] = {0.0f, gain, 0.0f},
        [COMBINE_TREMOLO] = {1.0f - 0.5f * gain * settings->sound_peak, 0.5f * gain, 0.0f},
    };
    aim(mixer, &mixer->through[side], cases[combine].through, ramp_frames);
    aim(mixer, &mixer->ring[side], cases[combine].ring, ramp_frames);
    aim(mixer, &mixer->direct[side], cases[combine].direct, ramp_frames);
  }
}
