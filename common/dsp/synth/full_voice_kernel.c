// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A batch of full voices, in the order of the signal.

#include "dsp/synth/batch_lanes.h"

uint32_t KERNEL(full_voices_render)(FullVoice* const* voices, uint32_t count, const Timbre* timbre,
                                    BatchSound* sound, uint32_t frames) {
  VoiceBatch batch;
  batch.count = min_u32(count, LANES);
  batch.grains = frames / GRAIN;
  batch.timbre = timbre;
  batch.sound = sound;
  for (uint32_t lane = 0; lane < LANES; ++lane) {
    batch.voices[lane] = voices[lane < count ? lane : 0];
  }
  KERNEL(motion_run)(&batch);
  KERNEL(stack_run)(&batch);
  if (timbre->filter != FILTER_OFF) {
    KERNEL(filter_run)(&batch);
  }
  return batch.count;
}
