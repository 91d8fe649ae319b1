// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// News of a host's transport. A host may tell one part without the other.

#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef struct {
  bool has_frame;
  bool has_speed;
  double speed; ///< 1 in plain playback, and negative backwards
  int64_t frame;
} Transport;
