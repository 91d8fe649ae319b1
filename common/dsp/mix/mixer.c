// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/mix/mixer.h"

void mixer_set(Mixer* mixer, const MixerSettings* settings, uint32_t ramp_frames) {
  const Combine combine = settings->enabled ? settings->combine : COMBINE_ADD;
  mixer->only_adds = combine == COMBINE_ADD;
  ramp_to(&mixer->through, mixer->only_adds ? 1.0f : 0.0f, ramp_frames);
  mixer->moving_frames = mixer->through.frames_left;

  for (int side = 0; side < 2; ++side) {
    const float away = side == 0 ? settings->pan : -settings->pan;
    const float gain =
        settings->enabled ? settings->gain * (away > 0.0f ? 1.0f - away : 1.0f) : 0.0f;
    ramp_to(&mixer->ring[side], combine == COMBINE_MULTIPLY ? gain : 0.0f, ramp_frames);
    ramp_to(&mixer->direct[side], combine == COMBINE_MULTIPLY ? 0.0f : gain, ramp_frames);
    mixer->moving_frames = more(
        mixer->moving_frames, more(mixer->ring[side].frames_left, mixer->direct[side].frames_left));
  }
}
