// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Adds the voices to the two delay lines.

#include "dsp/chaos/spread.h"
#include "dsp/simd/quads.h"

/// Gives each of four voices a vector, of its samples from `i` on.
ALWAYS_INLINE void sort_by_voice(const ChaosSamples* samples, size_t first_voice, size_t i,
                                 Floats voices[4]) {
  for (size_t k = 0; k < 4; ++k) {
    voices[k] = load_quads(samples->rows[i + k] + first_voice,
                           samples->rows[i + k + LANES - 4] + first_voice);
  }
  transpose_quads(voices);
}

ALWAYS_INLINE void scatter(const SpreadLayout* layout, const ChaosSamples* samples, bool fading,
                           float from, float to, float* left, float* right) {
  float* const lines[2] = {left, right};
  const float mean = layout->mean;
  // With no width the sides take their sums in one order, so that they are exactly alike.
  const bool centred = layout->settings.width == 0.0;
  for (size_t first = 0; first < layout->settings.voices; first += 4) {
    const size_t delayed = centred ? 0 : layout->settings.voices - first;
    SpreadTap taps[4][2];
    memcpy(taps, layout->taps[first], sizeof(taps));
    for (uint32_t i = 0; i < CHAOS_TICK; i += LANES) {
      Floats voices[4];
      sort_by_voice(samples, first, i, voices);
      Floats undelayed[2] = {load(lines[0] + i), load(lines[1] + i)};
      Floats sounds[4];
#pragma GCC unroll 4
      for (uint32_t k = 0; k < 4; ++k) {
        const int home = spread_near_side(k);
        sounds[k] = voices[k] - mean;
        if (fading) {
          sounds[k] *= from + (to - from) / CHAOS_TICK * counting_from(i);
        }
        undelayed[home] += sounds[k] * taps[k][home].gain;
        if (centred) {
          undelayed[!home] += sounds[k] * taps[k][!home].gain;
        }
      }
      store(lines[0] + i, undelayed[0]);
      store(lines[1] + i, undelayed[1]);
#pragma GCC unroll 4
      for (uint32_t k = 0; k < 4; ++k) {
        const int away = !spread_near_side(k);
        float* const sum = lines[away] + taps[k][away].delay + i;
        if (k < delayed) {
          store(sum, load(sum) + sounds[k] * taps[k][away].gain);
        }
      }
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
