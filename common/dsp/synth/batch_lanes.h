// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A batch of full voices on its way through the kernels. For kernel files.

#pragma once

#include "dsp/simd/quads.h"
#include "dsp/synth/full_voice.h"
#include "dsp/tone/sine_lanes.h"

enum { MAX_GRAINS = CHUNK / GRAIN };

/// What the oscillators follow, at the border of two grains.
typedef struct {
  Floats frequencies[SOURCES]; ///< In cycles a frame
  Floats mix;
  Floats width; ///< As a share of the cycle
  Floats spread;
} SourceKnot;

/// The filter's envelope, with the fields of a Motion.
typedef struct {
  Floats rise_slope;
  Floats rise_frames;
  Floats top;
  Floats floor;
  Floats fall_left;
  Floats fall_rate;
} EnvelopeLanes;

/// What the filter follows, at the border of two grains. Pitches and depths are in octaves.
typedef struct {
  Floats cutoff; ///< Without the envelope and the LFO
  Floats resonance;
  Floats envelope_depth;
  Floats lfo_depth;
  Floats lfo;
  Words lfo_phase;
  EnvelopeLanes envelope;
} FilterKnot;

/// Lanes with no voice of their own repeat the first, and so write what it writes.
typedef struct {
  SourceKnot sources[MAX_GRAINS + 1];
  FilterKnot filters[MAX_GRAINS + 1];
  FullVoice* voices[LANES];
  uint32_t count;
  uint32_t grains;
  const Timbre* timbre;
  BatchSound* sound;
} VoiceBatch;

/// Moves the voices on, and writes the knots.
DECLARE_KERNEL(void, motion_run, VoiceBatch* batch);

/// Writes the sources' sound.
DECLARE_KERNEL(void, stack_run, const VoiceBatch* batch);

/// Filters that in place.
DECLARE_KERNEL(void, filter_run, const VoiceBatch* batch);

/// Runs the statement that follows for each index under a small constant.
#define UNROLLED(index, count)                                                                     \
  _Pragma("GCC unroll 10") for (size_t(index) = 0; (index) < (count); ++(index))

/// Reads `count` numbers, a multiple of 4, from `first` on in each row. Each becomes a vector.
ALWAYS_INLINE void rows_to_lanes(float* const rows[LANES], size_t first, size_t count,
                                 void* lanes) {
  for (size_t i = 0; i < count; i += 4) {
    Floats quads[4];
#pragma GCC unroll 4
    for (size_t row = 0; row < 4; ++row) {
      quads[row] = load_quads(rows[row] + first + i, rows[LANES - 4 + row] + first + i);
    }
    transpose_quads(quads);
#pragma GCC unroll 4
    for (size_t row = 0; row < 4; ++row) {
      memcpy((char*)lanes + (i + row) * sizeof(Floats), &quads[row], sizeof(Floats));
    }
  }
}

ALWAYS_INLINE void lanes_to_rows(const void* lanes, float* const rows[LANES], size_t first,
                                 size_t count) {
  for (size_t i = 0; i < count; i += 4) {
    Floats quads[4];
#pragma GCC unroll 4
    for (size_t row = 0; row < 4; ++row) {
      memcpy(&quads[row], (const char*)lanes + (i + row) * sizeof(Floats), sizeof(Floats));
    }
    transpose_quads(quads);
#pragma GCC unroll 4
    for (size_t row = 0; row < 4; ++row) {
      store_quads(rows[row] + first + i, rows[LANES - 4 + row] + first + i, quads[row]);
    }
  }
}

static inline Floats between(Floats from, Floats to, float share) {
  return mul_add(to - from, splat(share), from);
}

/// 2 to the power of -120 to 120, by Taylor's series around the nearest whole power.
static inline Floats exp2_lanes(Floats x) {
  const Floats rounded = x + 0x1.8p23f; // Its lowest bits are that power
  const Floats y = (x - (rounded - 0x1.8p23f)) * (float)M_LN2;
  const Floats yy = y * y;
  const Floats high =
      mul_add(yy, splat(1.0f / 720), mul_add(y, splat(1.0f / 120), splat(1.0f / 24)));
  const Floats sum = mul_add(yy, high, mul_add(y, splat(1.0f / 6), splat(0.5f)));
  return (Floats)((Words)(mul_add(yy, sum, y) + 1.0f) + ((Words)rounded << 23U));
}

/// The envelope after up to a grain.
static inline EnvelopeLanes envelope_after(EnvelopeLanes envelope, float frames) {
  const Floats rising = envelope.rise_frames - frames;
  envelope.rise_frames = larger(rising, splat(0.0f));
  envelope.fall_left *= exp2_lanes(smaller(rising, splat(0.0f)) * envelope.fall_rate);
  return envelope;
}

static inline Floats envelope_level_lanes(const EnvelopeLanes* envelope) {
  const Floats fallen =
      mul_add(envelope->top - envelope->floor, envelope->fall_left, envelope->floor);
  return mul_subtract(envelope->rise_slope, envelope->rise_frames, fallen);
}
