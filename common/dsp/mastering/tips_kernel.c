// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The search for the highest tip, and the steps against it.

#include "dsp/mastering/tips.h"
#include "dsp/simd/vector.h"

#include <stddef.h>

/// As shares of the ceiling. The steps end a little under it, so that the brickwall can rest.
static const float aim_below = 0.003f;
static const float tolerated_share = 0.002f;

/// Magnitudes with their points in the lowest bits, so that one maximum finds both.
static inline Floats labelled(Floats values, Words points) {
  return (Floats)(((Words)magnitude(values) & ~(MAX_POINTS - 1U)) | points);
}

static inline uint32_t point_of_largest(Floats labels) {
  return ((Words)splat(largest_lane(labels)))[0] & (MAX_POINTS - 1U);
}

static inline float value_at(const Tips* tips, uint32_t point) {
  const uint32_t shift = tips->phases > 1 ? 1 : 0;
  return tips->values[(point & shift) * tips->frames + (point >> shift)];
}

/// At a crest, that of the parabola through the point and its neighbours.
static float height_at(const Tips* tips, uint32_t point, float sign) {
  const float top = sign * value_at(tips, point);
  if (point == 0 || point + 1 == tips->phases * tips->frames) {
    return top;
  }
  const float rise = top - sign * value_at(tips, point - 1);
  const float fall = top - sign * value_at(tips, point + 1);
  return rise > 0.0f && fall > 0.0f ? top + (rise - fall) * (rise - fall) / (8.0f * (rise + fall))
                                    : top;
}

static inline float sign_at(const Tips* tips, uint32_t point) {
  return copysignf(1.0f, value_at(tips, point));
}

bool KERNEL(tips_begin)(Tips* tips, const float* samples, float ceiling) {
  const uint32_t frames = tips->frames;
  Floats highest = splat(0.0f);
  for (uint32_t i = 0; i < frames; i += LANES) {
    const Words points = (lane_numbers() + i) * tips->phases;
    store(tips->values + i, load(samples + i));
    highest = larger(highest, labelled(load(samples + i), points));
    if (tips->phases > 1) {
      Floats between = splat(0.0f);
#pragma GCC unroll 12
      for (size_t k = 0; k < MIDPOINT_REACH; ++k) {
        between = mul_add(load(samples + i - k) + load(samples + i + k + 1),
                          splat(tips->midpoint_taps[k]), between);
      }
      store(tips->values + frames + i, between);
      highest = larger(highest, labelled(between, points + 1));
    }
  }
  tips->ceiling = ceiling;
  tips->count = 0;
  tips->highest = point_of_largest(highest);
  return height_at(tips, tips->highest, sign_at(tips, tips->highest)) > ceiling;
}

/// The pulse with its top at `point`, as it is at the first frame's point of that `phase`.
static inline const float* pulse_from(const MaskedPulse* pulse, uint32_t point, uint32_t phase) {
  const uint32_t shift = pulse->phases - 1;
  const uint32_t own_phase = point & shift;
  return pulse->shapes[own_phase != phase] - (point >> shift) + (phase > own_phase);
}

static void deepen(Tips* tips, const MaskedPulse* pulse, Tip* tip, float by) {
  tip->depth += by;
  const Floats size = splat(tip->sign * by);
  const uint32_t frames = tips->frames;
  const uint32_t phases = tips->phases;
  Floats highest = splat(0.0f);
  for (uint32_t phase = 0; phase < phases; ++phase) {
    const float* const shape = pulse_from(pulse, tip->point, phase);
    float* const values = tips->values + (size_t)phase * frames;
    Words points = lane_numbers() * phases + phase;
#pragma GCC unroll 4
    for (size_t i = 0; i < frames; i += LANES, points += LANES * phases) {
      const Floats lowered = mul_subtract(size, load(shape + i), load(values + i));
      store(values + i, lowered);
      highest = larger(highest, labelled(lowered, points));
    }
  }
  tips->highest = point_of_largest(highest);
}

/// Returns NULL if the tip is new and there is no room for it.
static Tip* tip_at(Tips* tips, uint32_t point, float sign) {
  for (Tip* tip = tips->tips; tip < tips->tips + tips->count; ++tip) {
    if (tip->point == point && tip->sign == sign) {
      return tip;
    }
  }
  if (tips->count == MAX_TIPS) {
    return NULL;
  }
  tips->tips[tips->count] = (Tip){point, sign, 0.0f};
  return &tips->tips[tips->count++];
}

/// Makes the largest correction that is due. Returns false if none is, or none can be made.
static bool step(Tips* tips, const MaskedPulse* pulse) {
  const float aim = tips->ceiling * (1.0f - aim_below);
  Tip* deepest = NULL;
  float spare = 0.0f;
  for (Tip* tip = tips->tips; tip < tips->tips + tips->count; ++tip) {
    const float under = aim - height_at(tips, tip->point, tip->sign);
    const float needless = under < tip->depth ? under : tip->depth;
    if (needless > spare) {
      spare = needless;
      deepest = tip;
    }
  }
  const float sign = sign_at(tips, tips->highest);
  const float over = height_at(tips, tips->highest, sign) - aim;
  const float tolerance = tolerated_share * tips->ceiling;
  if (deepest && spare > over && spare > tolerance) {
    deepen(tips, pulse, deepest, -spare);
    if (deepest->depth <= 0.0f) {
      *deepest = tips->tips[--tips->count];
    }
    return true;
  }
  Tip* const tip = over > tolerance ? tip_at(tips, tips->highest, sign) : NULL;
  if (tip) {
    deepen(tips, pulse, tip, over);
  }
  return tip != NULL;
}

bool KERNEL(tips_lower)(Tips* tips, const MaskedPulse* pulse, uint32_t steps) {
  while (steps > 0 && step(tips, pulse)) {
    --steps;
  }
  return steps == 0;
}

void KERNEL(tips_cancel)(const Tips* tips, const MaskedPulse* pulse, float* samples,
                         uint32_t frames) {
  const ptrdiff_t reach = pulse->reach;
  for (const Tip* tip = tips->tips; tip < tips->tips + tips->count; ++tip) {
    const uint32_t frame = tip->point / tips->phases;
    if (frame < frames) {
      const float* const shape = pulse_from(pulse, tip->point, 0) + frame;
      float* const around = samples + frame;
      const Floats size = splat(tip->sign * tip->depth);
      for (ptrdiff_t i = -reach; i < reach; i += LANES) {
        store(around + i, mul_subtract(size, load(shape + i), load(around + i)));
      }
    }
  }
}
