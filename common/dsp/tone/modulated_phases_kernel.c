// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What each kind of modulation does to the phases.

#include "dsp/base/ramp_lanes.h"
#include "dsp/simd/doubles.h"
#include "dsp/tone/crossings_lanes.h"
#include "dsp/tone/modulated_wave.h"
#include "dsp/tone/sine_lanes.h"

/// In cycles a frame. It bounds the cost, and a sine this fast folds no lower than 0.6 of the rate.
static const float fastest = 1.4f;

/// The least share of a triangle's cycle in which it rises or falls, as on its control.
static const float narrowest = 0.01f;

/// 2^x - 1, by Taylor's series about the nearest whole number.
static inline Floats octaves_to_excess(Floats x) {
  static const float terms[] = {6.93147181e-1f, 2.40226507e-1f, 5.55041087e-2f, 9.61812911e-3f,
                                1.33335581e-3f, 1.54035304e-4f, 1.52527338e-5f};
  x = clamped(x, -32.0f, 32.0f);
  const Ints exponent = __builtin_convertvector(x + 127.5f, Ints);
  const Floats rest = x - to_floats(exponent - 127);
  Floats sum = splat(terms[6]);
#pragma GCC unroll 6
  for (int k = 5; k >= 0; --k) {
    sum = mul_add(sum, rest, splat(terms[k]));
  }
  const Floats power = (Floats)(exponent << 23);
  return mul_add(sum * rest, power, power - 1.0f);
}

static void take_input(ModulatedWave* self, const float* input, size_t samples) {
  float* const amounts = self->signals.amounts + (size_t)2 * AMOUNTS_LAG;
  const bool in_octaves = self->modulation == MODULATION_PITCH;
  const Ramp depth =
      in_octaves || self->modulation == MODULATION_WIDTH ? self->depth : ramp_at(1.0f);
  for (size_t i = 0; i < samples; i += LANES) {
    const Floats amount = load(input + i) * ramp_lanes_if(depth.frames_left > 0, &depth, i);
    store(amounts + i, in_octaves ? octaves_to_excess(amount) : amount);
  }
}

/// In cycles.
static inline Floats steps_of(const uint32_t* phases, size_t i) {
  const uint32_t* const now = phases + CARRIER_PAST + i;
  return to_floats((Ints)(load_words(now) - load_words(now - 1))) * 0x1p-32f;
}

/// A track is the carrier's plus a deviation, which has just grown by `growth`.
ALWAYS_INLINE void lay(ModulatedWave* self, const Carrier* carrier, uint32_t kind, size_t i,
                       Words deviation, Floats growth) {
  PhaseTrack* const track = &self->signals.tracks[kind];
  const uint32_t* const phases = carrier->edges[kind];
  const Floats steps = steps_of(phases, i) + growth;
  store_words(track->phases + TRACK_PAST + i, load_words(phases + CARRIER_PAST + i) + deviation);
  store(track->steps + TRACK_PAST + i, steps);
}

/// The mean from each sample's forerunner to it, of the polynomial through the six nearest, less
/// the sample itself.
static inline Floats rest_of_mean(const float* x) {
  const Floats inner = load(x - 1) + load(x);
  const Floats middle = load(x - 2) + load(x + 1);
  const Floats outer = load(x - 3) + load(x + 2);
  const Floats bend =
      mul_add(outer - middle, splat(11.0f / 1440.0f), (inner - middle) * (82.0f / 1440.0f));
  return mul_add(load(x - 1) - load(x), splat(0.5f), bend);
}

/// Writes what the deviation grows by in each sample, both in cycles and as a phasor's step. The
/// greater part of the step is made in doubles: the roundings of floats would add up to a wander of
/// the phase, which is heard as noise.
ALWAYS_INLINE void find_growth(const ModulatedWave* self, const Carrier* carrier, Floats depth,
                               size_t i, float* cycles, uint64_t* fixed) {
  const float limit = fastest / (float)oversampling_of(self->wave);
  const float* const x = self->signals.amounts + AMOUNTS_LAG + i;
  const Floats steps = steps_of(carrier->bare, i);
  const Floats rest = steps * depth * rest_of_mean(x);
  const Floats wanted = mul_add(steps * depth, load(x), rest);
  const Floats growth = smaller(larger(wanted, -limit - steps), limit - steps);
  store(cycles + i, growth);

  const uint32_t* const bare = carrier->bare + CARRIER_PAST + i;
  const Ints exact_steps = (Ints)(load_words(bare) - load_words(bare - 1));
  const Floats parts[] = {where(growth == wanted, load(x)), depth * 0x1p-32f,
                          choose(growth == wanted, rest, growth)};
  // From 4096 to 8192, the last 40 bits of a double are its fraction.
#pragma GCC unroll 2
  for (size_t half = 0; half < 2; ++half) {
    const Doubles sum =
        widened(parts[0], half) * widened(parts[1], half) * widened_ints(exact_steps, half) +
        widened(parts[2], half) + 6144.0;
    const Quadwords step = (Quadwords)sum << 24U;
    memcpy(fixed + i + half * DOUBLE_LANES, &step, sizeof(step));
  }
}

static void bend_frequency(ModulatedWave* self, const Carrier* carrier, size_t samples) {
  const Ramp depth = self->modulation == MODULATION_FM ? self->depth : ramp_at(1.0f);
  ALIGNED float growth[CHUNK];
  ALIGNED uint64_t fixed[CHUNK];
  ALIGNED uint32_t deviations[CHUNK];
  for (size_t i = 0; i < samples; i += LANES) {
    find_growth(self, carrier, ramp_lanes_if(depth.frames_left > 0, &depth, i), i, growth, fixed);
  }
  uint64_t deviation = self->deviation;
  for (size_t first = 0; first < samples; first += LANES) {
#pragma GCC unroll 8
    for (size_t i = first; i < first + LANES; ++i) {
      deviation += fixed[i];
      deviations[i] = (uint32_t)(deviation >> 32U);
    }
  }
  self->deviation = deviation;
  for (uint32_t kind = 0; kind < kinds_of_edge(self->wave); ++kind) {
    for (size_t i = 0; i < samples; i += LANES) {
      lay(self, carrier, kind, i, load_words(deviations + i), load(growth + i));
    }
  }
}

/// A pulse has no DC, so it shrinks to nothing at a width of 0 or 1 and can go on through, with no
/// corner to alias. A triangle would flip there, so it stops short.
ALWAYS_INLINE Floats widening(const ModulatedWave* self, const Carrier* carrier, size_t after) {
  const Floats wanted = 0.5f * load(self->signals.amounts + AMOUNTS_LAG - 1 + after);
  if (self->wave == WAVE_SQUARE) {
    return clamped(wanted, -1.0f, 1.0f);
  }
  const size_t at = CARRIER_PAST - 1 + after;
  const Words apart = load_words(carrier->edges[0] + at) - load_words(carrier->edges[1] + at);
  const Floats width = to_floats((Ints)(apart >> 1U)) * 0x1p-31f;
  return smaller(larger(wanted, narrowest - width), 1.0f - narrowest - width);
}

/// A pulse keeps its rise in place, and a triangle the middle of its rise.
static void bend_width(ModulatedWave* self, const Carrier* carrier, size_t samples) {
  const float leading = self->wave == WAVE_SQUARE ? 0.0f : 0.5f;
  const uint32_t deviation = (uint32_t)(self->deviation >> 32U);
  for (size_t i = 0; i < samples; i += LANES) {
    const Floats now = widening(self, carrier, i + 1);
    const Floats growth = now - widening(self, carrier, i);
#pragma GCC unroll 2
    for (uint32_t kind = 0; kind < 2; ++kind) {
      const float share = leading - (float)kind;
      lay(self, carrier, kind, i, deviation + phase_lanes(share * now), share * growth);
    }
  }
}

/// Lists the samples that follow a rise through 0, and finds its time.
static void find_rises(ModulatedWave* self, uint32_t* rises, size_t samples) {
  const float* const x = self->signals.amounts + AMOUNTS_LAG;
  Crossings* const crossings = &self->crossings;
  crossings->count = 0;
  for (size_t first = 0; first < samples; first += GRAIN) {
    uint32_t bits = 0;
#pragma GCC unroll 8
    for (size_t i = 0; i < GRAIN; i += LANES) {
      const float* const now = x + first + i;
      bits |= top_bits((Words)((load(now - 1) <= 0.0f) & (load(now) > 0.0f))) << i;
    }
    for (; bits; bits &= bits - 1) {
      const size_t rise = first + (size_t)__builtin_ctz(bits);
      float steps[2 * AMOUNTS_LAG];
      for (size_t k = 0; k < (size_t)2 * AMOUNTS_LAG; k += LANES) {
        const float* const before = x + rise - AMOUNTS_LAG + k;
        store(steps + k, load(before + 1) - load(before));
      }
      rises[crossings->count] = (uint32_t)rise;
      crossings_add(crossings, steps + CURVE_REACH, x[rise], 1.0f, -0.5f, 0.5f);
    }
  }
  KERNEL(crossings_solve)(crossings);
}

static void restart_at_rises(ModulatedWave* self, const Carrier* carrier, size_t samples) {
  const uint32_t* const bare = carrier->bare + CARRIER_PAST;
  float* const restarts = self->signals.restarts + TRACK_PAST;
  uint32_t rises[MAX_CROSSINGS];
  uint32_t deviations[CHUNK + LANES];
  uint32_t deviation = (uint32_t)(self->deviation >> 32U);
  find_rises(self, rises, samples);
  memset(restarts, 0, samples * sizeof(float));
  for (size_t k = 0, from = 0; from < samples; ++k) {
    const size_t until = k < self->crossings.count ? rises[k] : samples;
    for (; from < until; from += LANES) {
      store_words(deviations + from, (Words){0} + deviation);
    }
    from = until;
    if (until < samples) {
      const double since = clamp(0.5 - (double)self->crossings.times[k], 1e-9, 1.0);
      restarts[until] = (float)since;
      deviation =
          (uint32_t)(int32_t)(since * (int32_t)(bare[until] - bare[until - 1])) - bare[until];
    }
  }
  self->deviation = (uint64_t)deviation << 32U;
  for (uint32_t kind = 0; kind < kinds_of_edge(self->wave); ++kind) {
    for (size_t i = 0; i < samples; i += LANES) {
      lay(self, carrier, kind, i, load_words(deviations + i), splat(0.0f));
    }
  }
}

void KERNEL(modulated_phases)(ModulatedWave* self, const Carrier* carrier, const float* input,
                              uint32_t samples) {
  take_input(self, input, samples);
  if (self->modulation == MODULATION_SYNC) {
    restart_at_rises(self, carrier, samples);
  } else if (self->modulation == MODULATION_WIDTH) {
    bend_width(self, carrier, samples);
  } else {
    bend_frequency(self, carrier, samples);
  }
  ramp_advance(&self->depth, samples);
}
