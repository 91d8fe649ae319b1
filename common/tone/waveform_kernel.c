// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "simd/vector.h"
#include "tone/phasor.h"
#include "tone/waveform.h"

/// Adds `size` times the residual of an edge `fraction` frames before `frame`.
ALWAYS_INLINE void add_residual(float* residuals, const Residual* residual, size_t frame,
                                float fraction, float size) {
  const float place = fraction * EDGE_SEGMENTS;
  const uint32_t segment = fewer((uint32_t)(int32_t)place, EDGE_SEGMENTS - 1);
  const Floats x = splat(place - (float)(int32_t)segment);

  // The sums stay on the vector grid and the table is read askew: a store that straddled the last
  // edge's stores would stall.
  const size_t askew = frame % LANES;
  const float* const row = residual->rows + edge_row(segment, 0) - askew;
  float* const sums = residuals + frame - GRAIN - askew;
#pragma GCC unroll 17
  for (size_t i = 0; i <= EDGE_TAPS; i += LANES) {
    Floats tap = load(row + (size_t)3 * EDGE_ROW + i);
    tap = mul_add(tap, x, load(row + (size_t)2 * EDGE_ROW + i));
    tap = mul_add(tap, x, load(row + EDGE_ROW + i));
    tap = mul_add(tap, x, load(row + i));
    store(sums + i, mul_add(tap, splat(size), load(sums + i)));
  }
}

/// A bit for each frame of a grain at which the phase has just wrapped, forwards or backwards.
static inline uint32_t wraps_in_grain(const uint32_t* phases) {
  uint32_t wraps = 0;
#pragma GCC unroll 8
  for (size_t i = 0; i < GRAIN; i += LANES) {
    const Words now = load_words(phases + i);
    const Words before = load_words(phases + i - 1);
    wraps |= top_bits((now ^ before) & ~(now ^ (now - before))) << i;
  }
  return wraps;
}

/// `sign` is +1 for an edge that goes or turns upwards.
ALWAYS_INLINE void find_edges(Waveform* waveform, const uint32_t* phases, bool corners, float sign,
                              size_t first, size_t frames) {
  const EdgeTable* const table = waveform->table;
  for (size_t grain = first; grain < first + frames; grain += GRAIN) {
    for (uint32_t wraps = wraps_in_grain(phases + grain); wraps; wraps &= wraps - 1) {
      const size_t frame = grain + (size_t)__builtin_ctz(wraps);
      const float step = (float)(int32_t)(phases[frame] - phases[frame - 1]);
      const float fraction = (float)(int32_t)phases[frame] / step;
      if (corners) {
        const uint32_t rise = waveform->leading[frame] - waveform->trailing[frame];
        const float turn = fabsf(step) * 0x1p33f / ((float)rise * (float)-rise);
        add_residual(waveform->residuals, &table->corner, frame, fraction, sign * turn);
      } else {
        add_residual(waveform->residuals, &table->step, frame, fraction,
                     sign * copysignf(2.0f, step));
      }
    }
  }
}

void KERNEL(waveform_find_edges)(Waveform* waveform, uint32_t first, uint32_t frames) {
  if (waveform->wave == WAVE_SAW) {
    find_edges(waveform, waveform->leading, false, -1.0f, first, frames);
  } else {
    const bool corners = waveform->wave == WAVE_TRIANGLE;
    find_edges(waveform, waveform->leading, corners, 1.0f, first, frames);
    find_edges(waveform, waveform->trailing, corners, -1.0f, first, frames);
  }
}

/// Phases are halved where two are subtracted, so that the difference keeps its sign.
ALWAYS_INLINE Floats sharp_plus(Floats residual, Wave wave, Words leading, Words trailing) {
  if (wave == WAVE_SAW) {
    return mul_add(to_floats((Ints)(leading - HALF_CYCLE)), splat(0x1p-31f), residual);
  }
  const Ints difference = (Ints)((trailing >> 1U) - (leading >> 1U));
  if (wave == WAVE_SQUARE) {
    return mul_add(to_floats(difference), splat(0x1p-30f), residual);
  }
  const Words falling = (Words)(difference >> 31);
  const Words side = HALF_CYCLE - (((Words)difference ^ falling) - falling);
  const Words travelled = (leading & ~falling) | (trailing & falling);
  const Floats climb = to_floats((Ints)(travelled - side)) / to_floats((Ints)side);
  return (Floats)((Words)climb ^ (falling & HALF_CYCLE)) + residual;
}

ALWAYS_INLINE void draw(Waveform* waveform, Wave wave, float* out, size_t frames) {
  const uint32_t* const leading = waveform->leading + WAVEFORM_NOW;
  const uint32_t* const trailing = waveform->trailing + WAVEFORM_NOW;
  float* const residuals = waveform->residuals + WAVEFORM_NOW;
#pragma GCC unroll 4
  for (size_t i = 0; i < frames; i += LANES) {
    store(out + i,
          sharp_plus(load(residuals + i), wave, load_words(leading + i), load_words(trailing + i)));
    store(residuals + i, splat(0.0f));
  }
#pragma GCC unroll 16
  for (size_t i = 0; i < EDGE_TAPS; i += LANES) {
    store(residuals + i, load(residuals + frames + i));
    store(residuals + frames + i, splat(0.0f));
  }
}

void KERNEL(waveform_draw)(Waveform* waveform, float* out, uint32_t frames) {
  if (waveform->wave == WAVE_SAW) {
    draw(waveform, WAVE_SAW, out, frames);
  } else if (waveform->wave == WAVE_SQUARE) {
    draw(waveform, WAVE_SQUARE, out, frames);
  } else {
    draw(waveform, WAVE_TRIANGLE, out, frames);
  }
}

void KERNEL(waveform_centre)(const Waveform* waveform, uint32_t* phases, uint32_t frames) {
  for (size_t i = 0; i < frames; i += LANES) {
    const Words leading = load_words(waveform->leading + WAVEFORM_NOW + i);
    const Words trailing = load_words(waveform->trailing + WAVEFORM_NOW + i);
    store_words(phases + i, leading - ((leading - trailing) >> 1U));
  }
}

/// Keeps the phases of every edge whose residual can still be heard, and of one frame before.
static inline void keep_recent(uint32_t* phases, size_t frames) {
#pragma GCC unroll 17
  for (size_t i = WAVEFORM_NOW - GRAIN - LANES; i < WAVEFORM_NEW; i += LANES) {
    store_words(phases + i, load_words(phases + frames + i));
  }
}

void KERNEL(waveform_move_on)(Waveform* waveform, uint32_t frames) {
  keep_recent(waveform->leading, frames);
  if (waveform->wave != WAVE_SAW) {
    keep_recent(waveform->trailing, frames);
  }
}
