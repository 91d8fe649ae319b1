// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The sharp waves, to which the residuals are added.

#include "dsp/simd/vector.h"
#include "dsp/tone/phasor.h"
#include "dsp/tone/waveform.h"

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
  for (size_t i = 0; i < LONG_EDGE_TAPS; i += LANES) {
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
