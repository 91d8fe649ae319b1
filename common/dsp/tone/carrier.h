// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The phases that an oscillator would draw its wave from, for a modulator to bend.

#pragma once

#include "dsp/base/frames.h"

enum { CARRIER_PAST = 8 };

typedef struct {
  ALIGNED uint32_t bare[CARRIER_PAST + CHUNK]; ///< Without the shift or the width
  uint32_t edges[2][CARRIER_PAST + CHUNK];     ///< Leading and trailing, as in a Waveform
} Carrier;
