// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A multitone and its gradient, at scattered times.

#include "dsp/multitone/crests.h"
#include "dsp/tone/sine_lanes.h"

static inline Floats unfused_sine(Words phase) {
  const Floats x = folded_lanes(phase);
  const Floats xx = x * x;
  const Floats high = sine_terms[2] + xx * (sine_terms[3] + xx * sine_terms[4]);
  return x * (sine_terms[0] + xx * (sine_terms[1] + xx * high));
}

float KERNEL(crests_evaluate)(const Crests* crests, const ToneSet* set, float values[CRESTS]) {
  Floats peak = splat(0.0f);
  for (size_t i = 0; i < CRESTS; i += LANES) {
    const Words times = load_words(crests->times + i);
    Floats sum = splat(0.0f);
    for (size_t k = 0; k < set->count; ++k) {
      sum += set->gains[k] * unfused_sine(times * set->hz[k] + set->phases[k]);
    }
    store(values + i, sum);
    peak = larger(peak, magnitude(sum));
  }
  return largest_lane(peak);
}

void KERNEL(crests_gradient)(const Crests* crests, const ToneSet* set, const float weights[CRESTS],
                             float slopes[MAX_TONES]) {
  for (size_t k = 0; k < set->count; k += LANES) {
    const Words hz = load_words(set->hz + k);
    const Words phases = load_words(set->phases + k) + QUARTER_CYCLE;
    Floats sum = splat(0.0f);
    for (size_t i = 0; i < CRESTS; ++i) {
      sum += weights[i] * unfused_sine(hz * crests->times[i] + phases);
    }
    store(slopes + k, sum * load(set->gains + k));
  }
}
