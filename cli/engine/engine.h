// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Runs stages in order on blocks of two to eight channels.

#pragma once

#include "engine/stage.h"

enum { ENGINE_MAX_STAGES = 256, ENGINE_SETTLE_S = 10 };

/// Starts as `{0}`.
typedef struct {
  Stage* stages[ENGINE_MAX_STAGES];
  size_t count;
  uint64_t position; ///< Frames processed so far.

  size_t gated_stage; ///< The stage whose input fades out from `gate_frame` on, or 0 for none.
  uint64_t gate_frame;
  uint32_t gate_fade_frames;
} Engine;

/// Takes `stage` over, even on failure.
bool engine_add(Engine* engine, Stage* stage, Error* error);

/// Likewise, in front of the stage at `index`.
bool engine_insert(Engine* engine, size_t index, Stage* stage, Error* error);

void engine_free(Engine* engine);

/// The stage with the longest natural length, or NULL if none has one.
const Stage* engine_longest(const Engine* engine);

/// The first rate that a stage prefers, or 0.
uint32_t engine_preferred_rate(const Engine* engine);

bool engine_prefers_16_bits(const Engine* engine);

bool engine_takes_midi(const Engine* engine);

bool engine_makes_stereo(const Engine* engine);

/// Whether any stage is wired to channels of the user's choice.
bool engine_names_channels(const Engine* engine);

/// Whether the shape has every channel that a stage is wired to.
bool engine_fits(const Engine* engine, AudioShape shape);

/// Call once, after the last engine_add() and before the calls below, which are real-time safe.
bool engine_start(Engine* engine, StageSetup setup, Error* error);

/// Before the first block: moves `position` to a block's edge somewhat before `frame`, if every
/// stage can seek. The input must then be moved there too.
void engine_seek(Engine* engine, uint64_t frame, const StageSetup* setup);

uint32_t engine_latency(const Engine* engine);

/// How long the chain sounds after its input has ended.
double engine_tail_s(const Engine* engine);

/// When the last note of any instrument has died away, or 0.
double engine_release_end_s(const Engine* engine);

/// From `frame` of the piece on, fades out the generators that feed a tail, so that it can die.
void engine_ring_out(Engine* engine, uint64_t frame, uint32_t fade_frames);

/// Gives a MIDI message, for frame `offset` of the next block, to each stage that takes MIDI.
void engine_take_midi(Engine* engine, uint32_t offset, const uint8_t* bytes, size_t size);

/// Turns up to `max_block` frames of input into output, in place.
void engine_process(Engine* engine, Block block);

/// How many samples the plugins gave that were NaN or infinite, and were set to 0.
uint64_t engine_bad_samples(const Engine* engine);

/// After the last block: prints what went wrong in each stage. Not real-time safe.
void engine_remark(const Engine* engine);
