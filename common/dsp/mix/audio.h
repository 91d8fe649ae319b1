// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A host's buffers, left and right.

#pragma once

/// None is NULL, but they may be unaligned, and any input may be the same buffer as any output.
/// The inputs may hold NaNs and infinities.
typedef struct {
  const float* in[2];
  float* out[2];
} Audio;
