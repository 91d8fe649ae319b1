// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What is asked of a finished run: whether its output may replace a file, and what to warn of.

#include "base/file_identity.h"
#include "render/output.h"

#include <math.h>
#include <unistd.h>

/// Whether it is a file of audio, with anything above what a lossy codec makes of silence.
static bool holds_sound(const char* path) {
  enum { FRAMES = 1024 };
  const float faintest = 1e-6f;
  if (!file_identify(path, STDOUT_FILENO).is_regular) {
    return false;
  }
  const ReaderOptions options = {.skips_length = true, .skips_metadata = true};
  Reader* const reader = reader_open_with(path, options, &(Error){0});
  float left[FRAMES];
  float right[FRAMES];
  size_t got = FRAMES;
  bool has_sound = false;
  while (reader && !has_sound && got == FRAMES &&
         reader_read(reader, (float* const[]){left, right}, 2, FRAMES, &got, &(Error){0})) {
    for (size_t i = 0; i < got; ++i) {
      has_sound |= fabsf(left[i]) > faintest || fabsf(right[i]) > faintest;
    }
  }
  reader_close(reader);
  return has_sound;
}

/// As a convolver does that was given no file, or one that it could not read.
static bool has_silenced_input(const Renderer* renderer) {
  return renderer->has_taken_sound && !renderer->has_given_sound;
}

bool renderer_check_harmless(const Renderer* renderer, Error* error) {
  const Input* const input = renderer->input;
  if (input && input->is_the_output && engine_bad_samples(&renderer->chain.engine) > 0) {
    engine_remark(&renderer->chain.engine);
    return error_fail(
        error, "a plugin lost some of the audio, so '%s' is left as it was; write to another file",
        input->path);
  }
  if (input && input->is_the_output && has_silenced_input(renderer)) {
    return error_fail(error,
                      "the output is silent, so '%s' is left as it was; write to another file",
                      input->path);
  }
  // Whoever wants silence from effects alone says how much. Otherwise -i was likely forgotten.
  if (renderer->chain.has_only_effects && renderer->plan.has_default_length &&
      !renderer->has_given_sound && holds_sound(renderer->output_path)) {
    return error_fail(error,
                      "the output is silent, so '%s' is left as it was; an effect needs -i, and "
                      "silence on purpose needs -t",
                      renderer->output_path);
  }
  if (!input || !input->is_the_output) {
    return true;
  }
  const bool is_past_limit = metadata_is_past_limit(reader_metadata(input->reader));
  const char* const doubt = is_past_limit ? "the input has more metadata than can be copied"
                                          : reader_doubt(input->reader);
  return !doubt || error_fail(error, "%s; it is left as it was, so write to another file", doubt);
}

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
  if (has_silenced_input(renderer)) {
    message_print("the output is silent, though the input is not; does a plugin lack its file=?");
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
