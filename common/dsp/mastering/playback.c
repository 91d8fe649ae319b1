// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What the mastering limiter plays: either style or a blend of both, the bypass, and `delta`.

#include "dsp/mastering/mastering.h"

static OutputStage output_of(const Mastering* mastering, bool is_masked) {
  return (OutputStage){&mastering->input,
                       is_masked ? &mastering->masked_stage.lowering : &mastering->brickwall,
                       &mastering->bypass_share, mastering_latency_in(mastering, is_masked)};
}

OutputStage mastering_output(const Mastering* mastering) {
  return output_of(mastering, style_switch_is_masked(&mastering->style));
}

static void play_masked(const Mastering* mastering, float* const out[2], uint32_t frames) {
  const InputStage* const input = &mastering->input;
  masked_stage_play(&mastering->masked_stage, input->loose_frames, out, frames);
  for (int side = 0; side < 2 && !ramp_rests_at(&mastering->bypass_share, 0.0f); ++side) {
    const float* const end =
        delay_line_end(&input->untouched[side]) - mastering_latency_in(mastering, true);
    ON_PATH(input->path, ramp_blend)(&mastering->bypass_share, end - frames, out[side], frames);
  }
}

float mastering_play(const Mastering* mastering, float* const out[2], uint32_t frames) {
  const CpuPath path = mastering->input.path;
  const Ramp* const masked_share = &mastering->style.masked_share;
  if (ramp_rests_at(masked_share, 1.0f)) {
    play_masked(mastering, out, frames);
    return 1.0f;
  }
  const OutputStage output = output_of(mastering, false);
  const Extremes extremes = ON_PATH(path, output_stage_play)(&output, out, frames);
  if (masked_share->frames_left > 0) {
    ALIGNED float masked[2][CHUNK];
    play_masked(mastering, (float*[]){masked[0], masked[1]}, frames);
    ON_PATH(path, ramp_blend)(masked_share, masked[0], out[0], frames);
    ON_PATH(path, ramp_blend)(masked_share, masked[1], out[1], frames);
  }
  return extremes.lowest_gain;
}

/// Both channels are read before either is written, for a host may give them one buffer.
void mastering_play_delta(Mastering* mastering, float* const out[2], uint32_t frames) {
  if (ramp_rests_at(&mastering->delta_share, 0.0f)) {
    return;
  }
  const CpuPath path = mastering->input.path;
  ALIGNED float played[2][CHUNK];
  for (int side = 0; side < 2; ++side) {
    const float* const driven = delay_line_end(&mastering->input.driven[side]) - frames;
    ALIGNED float taken[CHUNK];
    memcpy(taken, driven - mastering_latency_in(mastering, false), frames * sizeof(float));
    memcpy(played[side], out[side], frames * sizeof(float));
    ON_PATH(path, ramp_blend)
    (&mastering->style.masked_share, driven - mastering_latency_in(mastering, true), taken, frames);
    ON_PATH(path, ramp_add)(&(Ramp){.target = -1.0f}, played[side], taken, frames);
    ON_PATH(path, ramp_blend)(&mastering->delta_share, taken, played[side], frames);
  }
  memcpy(out[0], played[0], frames * sizeof(float));
  memcpy(out[1], played[1], frames * sizeof(float));
  ramp_advance(&mastering->delta_share, frames);
}
