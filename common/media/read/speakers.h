// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The speaker of each channel of an input.

#pragma once

#include "media/speakers.h"

typedef struct {
  Speaker of[MAX_INPUT_CHANNELS];
} Speakers;
