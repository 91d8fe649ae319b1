// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// One link of a chain: a plugin, or a sequence. An implementation has a Stage as its first member.

#pragma once

#include "base/error.h"
#include "engine/block.h"
#include "syntax/channel_list.h"

#include <stdint.h>

typedef struct {
  uint32_t rate;
  AudioShape bus; ///< The channels of the blocks, two or more, and their layout.
  uint32_t max_block;
  uint32_t period;          ///< Live, the usual length of a block, or 0 if that is `max_block`.
  uint32_t earlier_latency; ///< Of the stages before this one. The engine sets it.
  double length_s;          ///< Of the whole piece, from time 0. Infinite if it has no known end.
  bool has_input;           ///< Whether anything but silence can reach the stage.
  bool has_given_length;    ///< Whether that is the user's choice.
  bool is_mono;             ///< Whether the channels end up as one.
  uint32_t seed;            ///< Varies what a render makes of a seed of 0.
  bool live;                ///< `play`, not `render`.
} StageSetup;

typedef struct Stage Stage;

struct Stage {
  /// Called once, before any block. May allocate, and print warnings.
  bool (*start)(Stage* stage, const StageSetup* setup, Error* error);

  /// Turns 1 to `max_block` frames of input into output, in place. Real-time safe.
  void (*process)(Stage* stage, Block block);

  /// Takes a MIDI message for frame `offset` of the next block. Real-time safe. May be NULL.
  void (*take_midi)(Stage* stage, uint32_t offset, const uint8_t* bytes, size_t size);

  /// Goes to `frame`, after `start` and before any block. From ENGINE_SETTLE_S later at the latest,
  /// the samples are those of a run from 0. May be NULL.
  void (*seek)(Stage* stage, uint64_t frame);

  /// Prints what went wrong in the blocks so far. May be NULL.
  void (*remark)(const Stage* stage);

  /// Frees the stage, started or not.
  void (*destroy)(Stage* stage);

  const char* name;      ///< For messages.
  ChannelList channels;  ///< Those that the chain wires it to, if any.
  double length_s;       ///< Its natural length, or 0 if it has none.
  double cycle_s;        ///< Of a sweep: the time from its start to its end. Otherwise 0.
  bool has_chosen_cycle; ///< Whether the chain names that time, which is then the whole length.
  double tail_s; ///< How long it sounds after its input has ended. Set by `start` and `process`.
  double release_end_s;    ///< When the last of its notes has died away, or 0. Set like `tail_s`.
  bool never_ends;         ///< Whether it sounds for as long as it runs.
  bool is_sequence;        ///< Then an input is a bed, which gives way to its length.
  bool makes_stereo;       ///< Whether a sound of its own can differ between the channels.
  uint32_t preferred_rate; ///< Or 0.
  bool prefers_16_bits;
  bool is_limiter;         ///< Whether it holds all channels under a ceiling, throughout.
  double ceiling_db;       ///< Of a limiter: its ceiling, or the highest if it moves.
  uint32_t latency_frames; ///< Set by `start`. Live, it can grow when the period changes.
  uint64_t bad_samples;    ///< How many were NaN or infinite, and were set to 0.
};
