// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Each frame's phase.

#include "dsp/simd/vector.h"
#include "dsp/tone/phasor.h"

static inline uint32_t top_half(uint64_t x) {
  return (uint32_t)((x + HALF_CYCLE) >> 32U);
}

// Lanes count in 32 bits from an exact 64-bit phase, so rounding never adds up past one grain.

static inline void fill_steady(Phasor phasor, uint32_t* phases, uint32_t frames) {
  Words offsets[GRAIN / LANES];
  for (uint32_t v = 0; v < GRAIN / LANES; ++v) {
    offsets[v] = lane_numbers() * top_half(phasor.step) + top_half(phasor.step * v * LANES);
  }
  for (size_t i = 0; i < frames; i += GRAIN) {
    for (size_t v = 0; v < GRAIN / LANES; ++v) {
      store_words(phases + i + v * LANES, offsets[v] + top_half(phasor.phase));
    }
    phasor.phase += GRAIN * phasor.step;
  }
}

/// Writes one grain, along a parabola.
/// Writes a grain along a parabola, by its differences over 8 frames. The lanes count from the
/// middle of those, where the roundings are multiplied the least.
ALWAYS_INLINE void fill_gliding(Phasor phasor, uint32_t* phases) {
  enum { STRIDE = 8, MIDDLE = 3 };
  phasor_advance(&phasor, MIDDLE);
  const uint64_t leap = STRIDE * phasor.step + STRIDE * (STRIDE - 1) / 2 * phasor.slope;
#pragma GCC unroll 2
  for (uint32_t first = 0; first < STRIDE; first += LANES) {
    const Words lanes = lane_numbers() + first - MIDDLE;
    Words phase = top_half(phasor.phase) + lanes * top_half(phasor.step) +
                  lanes * (lanes - 1) / 2 * top_half(phasor.slope);
    Words difference = top_half(leap) + lanes * top_half(STRIDE * phasor.slope);
#pragma GCC unroll 4
    for (size_t i = first; i < GRAIN; i += STRIDE) {
      store_words(phases + i, phase);
      phase += difference;
      difference += top_half(phasor.slope * STRIDE * STRIDE);
    }
  }
}

void KERNEL(phasor_fill)(const Phasor* phasor, uint32_t* phases, uint32_t frames) {
  Phasor now = *phasor;
  if (now.slope == 0) {
    fill_steady(now, phases, frames);
    return;
  }
  for (size_t i = 0; i < frames; i += GRAIN) {
    fill_gliding(now, phases + i);
    phasor_advance(&now, GRAIN);
  }
}

void KERNEL(phasor_run)(Phasor* phasor, Glide* frequency, uint32_t* phases, uint32_t frames) {
  Phasor now = *phasor;
  Glide glide = *frequency;
  uint32_t done = 0;
  for (; done < frames && glide.grains_left > 0; done += GRAIN) {
    phasor_follow(&now, &glide);
    fill_gliding(now, phases + done);
    phasor_advance(&now, GRAIN);
  }
  if (done < frames) {
    phasor_follow(&now, &glide);
    fill_steady(now, phases + done, frames - done);
    phasor_advance(&now, frames - done);
  }
  *phasor = now;
  *frequency = glide;
}

void KERNEL(phasor_shift)(const uint32_t* phases, const uint32_t* shifts, int32_t fastest,
                          uint32_t* shifted, uint32_t frames) {
  for (size_t grain = 0; grain < frames / GRAIN; ++grain) {
    const int32_t wanted = (int32_t)(shifts[grain + 1] - shifts[grain]) / GRAIN;
    const uint32_t step = (uint32_t)(wanted < fastest ? wanted : fastest);
    Words shift = shifts[grain] + lane_numbers() * step;
#pragma GCC unroll 8
    for (size_t i = grain * GRAIN; i < (grain + 1) * GRAIN; i += LANES) {
      store_words(shifted + i, load_words(phases + i) + shift);
      shift += LANES * step;
    }
  }
}
