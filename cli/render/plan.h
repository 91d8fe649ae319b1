// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What a render is to write, settled from the options, the input and the chain.

#pragma once

#include "chain/chain.h"
#include "media/write/format.h"
#include "options/options.h"

typedef struct {
  AudioShape shape;     ///< Of the output.
  uint64_t first_frame; ///< Where in the whole piece the output begins.
  uint64_t end_frame;   ///< Where both end, or FRAMES_UNKNOWN.
  uint64_t source_end;  ///< Where the tail begins, or FRAMES_UNKNOWN.
  uint64_t min_end;     ///< That of a melody, which an input cannot cut short.
  uint64_t tail_frames;
  bool has_given_length;
  bool ends_with_input;    ///< Then the end is only what the input states.
  bool has_default_length; ///< Whether nothing has given it one
  bool may_cut_input;      ///< As a bed that gives way to a sequence
  bool keeps_32_bits;
  uint64_t fade_in_frames;
  uint64_t fade_out_frames;
  uint32_t block_frames;
} Plan;

/// `input` is NULL if there is none. It settles the shape and `source_end`.
bool plan_make(Plan* plan, const Options* options, Format format, const AudioShape* input,
               const Chain* chain, Error* error);

/// Settles the end and the fades, once the chain has started and knows its tail.
bool plan_finish(Plan* plan, const Options* options, double tail_s, Error* error);

/// Puts off the end of the sources until notes have died away at `end_s`, unless a length is given
/// or the fade is under way at `next_frame`. It may go before plan_finish().
void plan_await_release(Plan* plan, double end_s, uint64_t next_frame);

/// Lengthens the tail to `tail_s`, unless the fade is under way at `next_frame`.
void plan_extend_tail(Plan* plan, double tail_s, uint64_t next_frame);

/// The length of the shortest fade that does not click.
uint32_t plan_declick_frames(const Plan* plan);

/// Fades one channel's block that lies `offset` frames into the output.
void plan_fade(const Plan* plan, float* samples, size_t frames, uint64_t offset);
