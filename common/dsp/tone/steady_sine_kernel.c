// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A steady sine, from one exact point of each grain.

#include "dsp/mix/mixer_lanes.h"
#include "dsp/simd/doubles.h"
#include "dsp/tone/sine_lanes.h"
#include "dsp/tone/steady_sine.h"

/// Room for the roundings of a rotation, so that no crest passes the gain.
static const double headroom = 1.0 - 0x1p-23;

static inline Doubles precise_sine(Quadwords phase) {
  // The phase becomes the fraction of a double from 4 to 8, and that is folded to -1..1.
  const Quadwords fraction = (phase - ((uint64_t)QUARTER_CYCLE << 32U)) >> 12U;
  const Doubles quarters = (Doubles)(fraction | (Quadwords)splat_double(4.0));
  const Doubles x = magnitude_of_doubles(quarters - 6.0) - 1.0;
  const Doubles xx = x * x;
  const Doubles low = (double)sine_terms[0] + xx * (double)sine_terms[1];
  const Doubles high = (double)sine_terms[2] + xx * (double)sine_terms[3];
  const Doubles xxxx = xx * xx;
  return x * low + x * xxxx * (high + xxxx * (double)sine_terms[4]);
}

/// Writes `count` points, or one more, `step` apart on a circle: the sine and the cosine of each.
static inline void fill_circle(uint64_t phase, uint64_t step, double radius, float* points,
                               size_t count) {
  Quadwords phases = {0};
  for (size_t lane = 0; lane < DOUBLE_LANES; ++lane) {
    phases[lane] = phase + lane / 2 * step + lane % 2 * ((uint64_t)QUARTER_CYCLE << 32U);
  }
  for (size_t i = 0; i < 2 * count; i += DOUBLE_LANES) {
    store_as_floats(points + i, radius * precise_sine(phases));
    phases += DOUBLE_LANES / 2 * step;
  }
}

static __attribute__((noinline)) void retune(SteadySine* sine, uint64_t step) {
  float points[2 * GRAIN];
  fill_circle(0, step, 1.0, points, GRAIN);
  sine->step = step;
  for (size_t i = 0; i < GRAIN; ++i) {
    sine->sines[i] = points[2 * i];
    sine->cosines[i] = points[2 * i + 1];
  }
}

/// The point on the circle at the start of each grain.
typedef struct {
  float points[2 * CHUNK / GRAIN];
} Starts;

ALWAYS_INLINE void find_starts(SteadySine* sine, const Phasor* phasor, float gain, uint32_t frames,
                               Starts* starts) {
  if (sine->step != phasor->step || sine->cosines[0] == 0.0f) {
    retune(sine, phasor->step);
  }
  fill_circle(phasor->phase, GRAIN * phasor->step, headroom * (double)gain, starts->points,
              frames / GRAIN);
}

ALWAYS_INLINE Floats rotated(const SteadySine* sine, const Starts* starts, size_t grain, size_t i) {
  return mul_add(splat(starts->points[2 * grain]), load(sine->cosines + i),
                 starts->points[2 * grain + 1] * load(sine->sines + i));
}

void KERNEL(steady_sine_fill)(SteadySine* restrict sine, const Phasor* phasor, float gain,
                              float* restrict out, uint32_t frames) {
  Starts starts;
  find_starts(sine, phasor, gain, frames, &starts);
  for (size_t grain = 0; grain < frames / GRAIN; ++grain) {
#pragma GCC unroll 8
    for (size_t i = 0; i < GRAIN; i += LANES) {
      store(out + grain * GRAIN + i, rotated(sine, &starts, grain, i));
    }
  }
}

/// Sines that are summed in registers.
enum { GROUP = 4 };

ALWAYS_INLINE void sum_group(SteadySine* restrict sines, const Phasor* phasors, const float* gains,
                             size_t count, float* restrict out, uint32_t frames) {
  Starts starts[GROUP];
  for (size_t k = 0; k < count; ++k) {
    find_starts(&sines[k], &phasors[k], gains[k], frames, &starts[k]);
  }
  for (size_t grain = 0; grain < frames / GRAIN; ++grain) {
#pragma GCC unroll 8
    for (size_t i = 0; i < GRAIN; i += LANES) {
      Floats sum = splat(-0.0f); // Adding to this zero costs nothing.
#pragma GCC unroll 4
      for (size_t k = 0; k < count; ++k) {
        sum += starts[k].points[2 * grain] * load(sines[k].cosines + i) +
               starts[k].points[2 * grain + 1] * load(sines[k].sines + i);
      }
      store(out + grain * GRAIN + i, sum);
    }
  }
}

void KERNEL(steady_sine_sum)(SteadySine* sines, const Phasor* phasors, const float* gains,
                             uint32_t count, float* out, uint32_t frames) {
  ALIGNED float scratch[MAX_STEADY_SINES / GROUP + 1][CHUNK];
  float* sums[MAX_STEADY_SINES / GROUP + 1];
  size_t groups = 0;
  for (size_t k = 0; k < count; ++groups) {
    sums[groups] = groups == 0 ? out : scratch[groups];
    if (count - k >= GROUP) {
      sum_group(sines + k, phasors + k, gains + k, GROUP, sums[groups], frames);
      k += GROUP;
    } else if (count - k >= 2) {
      sum_group(sines + k, phasors + k, gains + k, 2, sums[groups], frames);
      k += 2;
    } else {
      sum_group(sines + k, phasors + k, gains + k, 1, sums[groups], frames);
      k += 1;
    }
  }
  // In pairs: one running sum of 64 sines would gather 5 dB more noise from its roundings.
  for (size_t stride = 1; stride < groups; stride *= 2) {
    for (size_t g = 0; g + stride < groups; g += 2 * stride) {
#pragma GCC unroll 4
      for (size_t i = 0; i < frames; i += LANES) {
        store(sums[g] + i, load(sums[g] + i) + load(sums[g + stride] + i));
      }
    }
  }
}

void KERNEL(steady_sine_add)(SteadySine* restrict sine, const Phasor* phasor, const float gains[2],
                             const Audio* audio, uint32_t frames) {
  const Audio buffers = *audio;
  const Floats gain_lanes[2] = {splat(gains[0]), splat(gains[1])};
  Starts starts = {0};
  find_starts(sine, phasor, 1.0f, frames, &starts);
  for (size_t grain = 0; grain < frames / GRAIN; ++grain) {
    for (size_t first = 0; first < GRAIN; first += BATCH_FRAMES) {
      Floats sound[BATCH];
#pragma GCC unroll 4
      for (size_t v = 0; v < BATCH; ++v) {
        sound[v] = rotated(sine, &starts, grain, first + v * LANES);
      }
      add_batch(&buffers, grain * GRAIN + first, sound, sound, gain_lanes);
    }
  }
}
