// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The part of renderer.h that warns of a finished run.

#include "render/renderer.h"

void renderer_print_remarks(const Renderer* renderer, const Options* options) {
  const Plan* const plan = &renderer->plan;
  if (renderer->input) {
    input_print_remarks(renderer->input);
  }
  if (renderer->input && reader_has_rounded(renderer->input->reader) && plan->keeps_32_bits &&
      renderer->input->shape.depth == DEPTH_32) {
    message_print("%s: its 32-bit integers were rounded to floats, which keep their top 24 "
                  "significant bits",
                  renderer->input->path);
  }
  engine_remark(&renderer->chain.engine);
  if (renderer->input && renderer_has_silenced_input(renderer)) {
    const bool drops_lfe = shape_channel(renderer->input->shape, SPEAKER_LFE) >= 0 &&
                           shape_channel(plan->shape, SPEAKER_LFE) < 0;
    message_print("the output is silent, though the input is not; %s",
                  drops_lfe ? "a mix down leaves out the LFE" : "does a plugin lack its file=?");
  }
  if (renderer->has_lost_stereo && options->channels == 0) {
    message_print("the chain's stereo was mixed down, as the input is mono; '-c 2' keeps it");
  }
  if (plan->ends_with_input && plan->fade_out_frames > 0 &&
      renderer_done(renderer) != plan->shape.frames) {
    message_print("the input is not of the length that it states, so the fade is not at its end; "
                  "give -t");
  }
}
