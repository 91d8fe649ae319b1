// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The room's samples. Each quad of lanes holds the four bands of one channel.

#include "dsp/convolver/room.h"
#include "dsp/simd/quads.h"

typedef struct {
  Floats value;
  Floats factor;
} Falling;

/// Worked out anew for each tile, so that no error builds up. `step` leads to the next band's.
static Falling falling_from(const RoomDecay* decays, size_t step, uint32_t frame) {
  float values[4];
  float factors[4];
  for (size_t band = 0; band < 4; ++band) {
    const RoomDecay decay = decays[band * step];
    values[band] = (float)decay.start * expf((float)(-decay.rate * frame));
    factors[band] = expf((float)-decay.rate);
  }
  return (Falling){load_quads(values, values), load_quads(factors, factors)};
}

ALWAYS_INLINE Floats fall(Falling* falling) {
  const Floats value = falling->value;
  falling->value *= falling->factor;
  return value;
}

/// The sections share one loop, as each alone would keep the CPU waiting for its last result.
static void low_pass(RoomSection* sections, size_t lane, BandLanes* samples) {
  Floats states[ROOM_SECTIONS][2];
  for (int k = 0; k < ROOM_SECTIONS; ++k) {
    states[k][0] = load(sections[k].states[0] + lane);
    states[k][1] = load(sections[k].states[1] + lane);
  }
  for (size_t i = 0; i < TILE; ++i) {
    Floats x = load(samples[i] + lane);
#pragma GCC unroll 3
    for (int k = 0; k < ROOM_SECTIONS; ++k) {
      const RoomSection* const section = &sections[k];
      const Floats y = mul_add(load(section->zeros[0] + lane), x, states[k][0]);
      states[k][0] = mul_add(load(section->poles[0] + lane), y,
                             mul_add(load(section->zeros[1] + lane), x, states[k][1]));
      states[k][1] = mul_add(load(section->poles[1] + lane), y, load(section->zeros[2] + lane) * x);
      x = y;
    }
    store(samples[i] + lane, x);
  }
  for (int k = 0; k < ROOM_SECTIONS; ++k) {
    store(sections[k].states[0] + lane, states[k][0]);
    store(sections[k].states[1] + lane, states[k][1]);
  }
}

void KERNEL(room_render)(RoomBuilder* builder, uint32_t frame, float* left, float* right) {
  ALIGNED BandLanes noise[TILE];
  KERNEL(white_uniform)(&builder->white, (float*)noise, TILE * WHITE_STREAMS);
  const float taper_slope = 6.0f / (float)builder->frames; // From 60 dB down to the end
  for (size_t lane = 0; lane < WHITE_STREAMS; lane += LANES) {
    low_pass(builder->sections, lane, noise);
    Falling own = falling_from(builder->bands, 1, frame);
    Falling above = falling_from(builder->bands + 1, 1, frame);
    Falling onset = falling_from(&builder->onset, 0, frame);
    float* const first = lane == 0 ? left : right;
    for (uint32_t i = 0; i < TILE; i += 4) {
      const Floats frames_left = splat((float)builder->frames - (float)(frame + i));
      // The noise has a power of one half.
      const Floats taper = 2.0f * clamped(taper_slope * frames_left, 0.0f, 1.0f);
      Floats rows[4];
      for (uint32_t k = 0; k < 4; ++k) {
        const Floats power = (fall(&own) - fall(&above)) * (1.0f - fall(&onset)) * taper;
        rows[k] = load(noise[i + k] + lane) * square_root(larger(power, splat(0.0f)));
      }
      transpose_quads(rows);
      store_quads(first + i, right + i, (rows[0] + rows[1]) + (rows[2] + rows[3]));
    }
  }
}
