// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Turns blocks of any length into blocks of one length, at the price of a delay.

#pragma once

#include "engine/block.h"

/// Processes one whole block in place.
typedef void BlockFunction(void* context, Block block);

/// Starts with its first three fields set.
typedef struct {
  uint32_t block;   ///< The length of every block that comes out.
  uint32_t delay;   ///< At most `block`. It grows, with a gap in the sound, if it proves too short.
  uint32_t lead_in; ///< Frames of silence, under `block`, that go first and are never heard.

  Block queue; ///< For each channel, `ready` processed frames, then `waiting` ones.
  uint32_t ready;
  uint32_t waiting;
} BlockAdapter;

/// Returns false when out of memory.
bool block_adapter_init(BlockAdapter* adapter, uint32_t channels, uint32_t max_frames);

/// Also takes one that is all zeros.
void block_adapter_free(BlockAdapter* adapter);

/// In place. Real-time safe.
void block_adapter_process(BlockAdapter* adapter, Block block, BlockFunction* function,
                           void* context);
