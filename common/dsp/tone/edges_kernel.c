// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Finds the edges of a wave, and adds their BLEP or BLAMP residuals.

#include "dsp/tone/waveform_lanes.h"

/// Phases can wrap every other frame, and one more entry is written than is counted.
enum { MAX_EDGES = CHUNK + 1 };

/// Of an edge that goes or turns upwards, where the phase moves by `step` a frame.
static inline float edge_size(Wave wave, double step, uint32_t width) {
  return (float)(wave == WAVE_TRIANGLE ? fabs(step) * 0x1p33 / ((double)width * -width)
                                       : copysign(2.0, step));
}

static inline const Residual* residual_of(const Waveform* waveform) {
  return waveform->wave == WAVE_TRIANGLE ? &waveform->table->corner : &waveform->table->step;
}

/// A bit for each frame of a grain at which the phase has just wrapped, forwards or backwards.
static inline uint32_t wraps_in_grain(const uint32_t* phases) {
  uint32_t bits = 0;
#pragma GCC unroll 8
  for (size_t i = 0; i < GRAIN; i += LANES) {
    const Words now = load_words(phases + i);
    const Words before = load_words(phases + i - 1);
    bits |= top_bits((now ^ before) & ~(now ^ (now - before))) << i;
  }
  return bits;
}

/// Sets the edges' frames, and returns how many there are. A grain with no wrap writes an entry
/// too, which saves a branch that could not be predicted.
static inline size_t list_wraps(const uint32_t* phases, size_t first, size_t frames, Edge* edges) {
  uint32_t wraps[CHUNK / GRAIN];
  for (size_t grain = 0; grain < frames / GRAIN; ++grain) {
    wraps[grain] = wraps_in_grain(phases + first + grain * GRAIN);
  }
  size_t count = 0;
  for (size_t grain = 0; grain < frames / GRAIN; ++grain) {
    uint32_t rest = wraps[grain];
    do {
      edges[count].frame =
          (uint32_t)(first + grain * GRAIN) + (uint32_t)__builtin_ctz(rest | 1U << 31U);
      count += rest != 0;
      rest &= rest - 1;
    } while (rest);
  }
  return count;
}

/// Each step has a loop of its own, so that no vector work waits for a division.
ALWAYS_INLINE void add_moving_edges(Waveform* waveform, uint32_t taps, size_t first,
                                    size_t frames) {
  const Wave wave = waveform->wave;
  const Residual* const residual = residual_of(waveform);
  Edge edges[MAX_EDGES];
  size_t count = 0;
  for (int kind = 0; kind < (wave == WAVE_SAW ? 1 : 2); ++kind) {
    const uint32_t* const phases = kind == 0 ? waveform->leading : waveform->trailing;
    const float sign = kind == 0 && wave != WAVE_SAW ? 1.0f : -1.0f;
    for (size_t end = count + list_wraps(phases, first, frames, edges + count); count < end;
         ++count) {
      const uint32_t frame = edges[count].frame;
      const double step = (int32_t)(phases[frame] - phases[frame - 1]);
      const double position = (int32_t)phases[frame] * (double)EDGE_SEGMENTS / step;
      edges[count] =
          edge_at(frame, position, sign * edge_size(wave, step, waveform_width(waveform, frame)));
    }
  }
  for (size_t i = 0; i < count; ++i) {
    add_residual(waveform->residuals, residual, taps, edges[i]);
  }
}

/// The edges lie a period apart, and the phase at the nearest frame tells on which side of it one
/// falls. Times and places are in fixed point, so that the CPU finds them beside the vector work.
ALWAYS_INLINE void add_steady_edges(Waveform* waveform, uint32_t taps, uint32_t frames) {
  const Wave wave = waveform->wave;
  const Residual* const residual = residual_of(waveform);
  const uint32_t* const phases = waveform->leading;
  const uint32_t step = waveform_new_step(waveform);
  const uint32_t width = waveform_width(waveform, WAVEFORM_NOW);
  const float size = edge_size(wave, step, width);
  const double period = 0x1p32 / step;
  const int64_t time_step = (int64_t)(0x1p32 * period);
  const uint64_t to_position = (uint64_t)(int64_t)(0x1p24 * EDGE_SEGMENTS * period);
  const uint32_t end = WAVEFORM_NEW + frames;
  for (int kind = 0; kind < (wave == WAVE_SAW ? 1 : 2); ++kind) {
    const uint32_t behind = kind == 0 ? 0 : width;
    const float signed_size = kind == 0 && wave != WAVE_SAW ? size : -size;
    int64_t time = ((int64_t)WAVEFORM_NEW << 32U) - HALF_CYCLE +
                   (int64_t)(~(phases[WAVEFORM_NEW - 1] - behind) * period);
    for (; time >> 32U < end; time += time_step) {
      const uint32_t nearest = (uint32_t)(time >> 32U);
      const uint32_t frame = nearest + ((phases[nearest] - behind) >> 31U);
      if (frame < end) {
        const uint32_t position = (uint32_t)((phases[frame] - behind) * to_position >> 32U);
        const uint32_t segment = min_u32(position >> 24U, EDGE_SEGMENTS - 1);
        const float within = 0x1p-24f * (float)(int32_t)(position - (segment << 24U));
        add_residual(waveform->residuals, residual, taps,
                     (Edge){frame, segment, within, signed_size});
      }
    }
  }
}

void KERNEL(waveform_moving_edges)(Waveform* waveform, uint32_t first, uint32_t frames) {
  if (waveform->table->taps == SHORT_EDGE_TAPS) {
    add_moving_edges(waveform, SHORT_EDGE_TAPS, first, frames);
  } else {
    add_moving_edges(waveform, LONG_EDGE_TAPS, first, frames);
  }
}

void KERNEL(waveform_steady_edges)(Waveform* waveform, uint32_t frames) {
  if (waveform->table->taps == SHORT_EDGE_TAPS) {
    add_steady_edges(waveform, SHORT_EDGE_TAPS, frames);
  } else {
    add_steady_edges(waveform, LONG_EDGE_TAPS, frames);
  }
}
