// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "engine/block.h"

#include <string.h>

void block_clear(Block block) {
  for (uint32_t c = 0; c < block.count; ++c) {
    memset(block.channels[c], 0, block.frames * sizeof(float));
  }
}

void block_copy(Block to, Block from) {
  for (uint32_t c = 0; c < to.count; ++c) {
    memcpy(to.channels[c], from.channels[c], to.frames * sizeof(float));
  }
}

bool block_has_sound(Block block) {
  for (uint32_t c = 0; c < block.count; ++c) {
    for (size_t i = 0; i < block.frames; ++i) {
      if (block.channels[c][i] != 0.0f) {
        return true;
      }
    }
  }
  return false;
}
