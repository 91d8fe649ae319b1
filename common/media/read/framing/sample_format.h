// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// How a file stores each sample.

#pragma once

#include "base/span.h"

typedef enum {
  CODING_OTHER, ///< Not plain samples, like the next.
  CODING_MPEG,
  CODING_SIGNED,
  CODING_UNSIGNED, ///< Of one byte, like the next two.
  CODING_MU_LAW,
  CODING_A_LAW,
  CODING_FLOAT,
} Coding;

typedef struct {
  Coding coding;
  uint32_t bytes;
  ByteOrder order;
  uint32_t unused_top_bits; ///< Of a signed sample that lies at the bottom of 4 bytes.
} SampleFormat;
