// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The highest crests of a multitone, and how they depend on its phases. Real-time safe.
//
// The least difference in rounding would lead a search to other phases. So nothing here is fused,
// and no sum runs across lanes: every CPU path gives the same bits.

#pragma once

#include "dsp/multitone/tone_set.h"

enum { CRESTS = 256 };

/// A heap, with the lowest first.
typedef struct {
  uint32_t times[CRESTS]; ///< As fractions of a second, so a tone's phase is this times its hertz
  float heights[CRESTS];
} Crests;

/// Writes the sum of the tones at each crest's time, and returns the largest magnitude.
DECLARE_KERNEL(float, crests_evaluate, const Crests* crests, const ToneSet* set,
               float values[CRESTS]);

/// Writes the slope, against each tone's phase, of a weighted sum of those values.
DECLARE_KERNEL(void, crests_gradient, const Crests* crests, const ToneSet* set,
               const float weights[CRESTS], float slopes[MAX_TONES]);
