// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What a render is to write, settled from the options, the input and the chain.

#pragma once

#include "chain/chain.h"
#include "media/write/format.h"
#include "options/options.h"

typedef struct {
  AudioShape shape;        ///< Of the output.
  uint64_t first_frame;    ///< Where in the whole piece the output begins.
  uint64_t end_frame;      ///< Where both end, or FRAMES_UNKNOWN.
  bool ends_with_input;    ///< Then the end is only what the input states.
  bool has_default_length; ///< Whether nothing has given it one
  bool keeps_32_bits;
  uint64_t fade_in_frames;
  uint64_t fade_out_frames;
  uint32_t block_frames;
} Plan;

/// `input` is NULL if there is none.
bool plan_make(Plan* plan, const Options* options, Format format, const AudioShape* input,
               const Chain* chain, Error* error);

/// Fades one channel's block that lies `offset` frames into the output.
void plan_fade(const Plan* plan, float* samples, size_t frames, uint64_t offset);
