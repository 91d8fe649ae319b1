// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The file that metadata is going to, and how its audio differs from the input's.

#pragma once

#include "media/container/container.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct {
  Container container;
  bool is_opus;
  uint32_t rate;
  uint32_t channels;
  uint32_t bits;    ///< 0 in a lossy file.
  double start_s;   ///< Where in the input it begins.
  double length_s;  ///< HUGE_VAL if it is not known.
  double cut_s;     ///< That length, or HUGE_VAL if it runs to the end of the input.
  bool keeps_level; ///< Whether it is all of the input, at the input's own level.
} Destination;
