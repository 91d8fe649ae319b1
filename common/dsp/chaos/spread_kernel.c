// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Adds the voices to the two delay lines.

#include "dsp/chaos/spread.h"
#include "dsp/simd/vector.h"

ALWAYS_INLINE void scatter(const SpreadLayout* layout, const ChaosSamples* samples, bool fading,
                           float from, float to, float* left, float* right) {
  const float mean = layout->mean;
  for (uint32_t voice = 0; voice < layout->settings.voices; ++voice) {
    const SpreadTap taps[2] = {layout->taps[voice][0], layout->taps[voice][1]};
    float* const sums[2] = {left + taps[0].delay, right + taps[1].delay};
    for (uint32_t i = 0; i < CHAOS_TICK; i += LANES) {
      Floats sound = load(samples->voices[voice] + i) - mean;
      if (fading) {
        sound *= from + (to - from) / CHAOS_TICK * counting_from(i);
      }
      store(sums[0] + i, load(sums[0] + i) + sound * taps[0].gain);
      store(sums[1] + i, load(sums[1] + i) + sound * taps[1].gain);
    }
  }
}

void KERNEL(spread_scatter)(const SpreadLayout* layout, const ChaosSamples* samples, float from,
                            float to, float* left, float* right) {
  if (from == 1.0f && to == 1.0f) {
    scatter(layout, samples, false, from, to, left, right);
  } else {
    scatter(layout, samples, true, from, to, left, right);
  }
}
