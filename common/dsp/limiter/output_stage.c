// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/limiter/output_stage.h"

void output_stage_play(const OutputStage* output, int side, float* out, Extremes* extremes,
                       uint32_t frames) {
  const InputStage* const input = output->input;
  const uint32_t back = output->latency + frames;
  const float* const gains = gain_curve_due(output->curve, side, input->loose_frames) - frames;
  ON_PATH(input->path, output_stage_multiply)
  (delay_line_end(&input->driven[side]) - back, gains, out, extremes, frames);
  if (!ramp_rests_at(output->bypass_share, 0.0f)) {
    ON_PATH(input->path, ramp_blend)
    (output->bypass_share, delay_line_end(&input->untouched[side]) - back, out, frames);
  }
}
