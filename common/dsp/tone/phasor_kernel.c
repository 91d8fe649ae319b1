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

static inline void fill_gliding(Phasor phasor, uint32_t* phases, uint32_t frames) {
  const Words lanes = lane_numbers();
  const Words bend = lanes * (lanes - 1) / 2 * top_half(phasor.slope);
  for (size_t i = 0; i < frames; i += LANES) {
    store_words(phases + i, top_half(phasor.phase) + lanes * top_half(phasor.step) + bend);
    phasor_advance(&phasor, LANES);
  }
}

ALWAYS_INLINE void fill(Phasor phasor, uint32_t* phases, uint32_t frames) {
  if (phasor.slope == 0) {
    fill_steady(phasor, phases, frames);
  } else {
    fill_gliding(phasor, phases, frames);
  }
}

void KERNEL(phasor_fill)(const Phasor* phasor, uint32_t* phases, uint32_t frames) {
  fill(*phasor, phases, frames);
}

void KERNEL(phasor_run)(Phasor* phasor, Glide* frequency, uint32_t* phases, uint32_t frames) {
  Phasor now = *phasor;
  Glide glide = *frequency;
  uint32_t done = 0;
  for (; done < frames && glide.grains_left > 0; done += GRAIN) {
    phasor_follow(&now, &glide);
    fill(now, phases + done, GRAIN);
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
