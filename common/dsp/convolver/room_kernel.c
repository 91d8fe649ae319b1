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
static Falling falling_from(const Decay* decays, size_t step, uint32_t frame) {
  float values[4];
  float factors[4];
  for (size_t band = 0; band < 4; ++band) {
    const Decay decay = decays[band * step];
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

static void low_pass(RoomSection* section, size_t lane, BandLanes* samples) {
  const Floats zeros[] = {load(section->zeros[0] + lane), load(section->zeros[1] + lane),
                          load(section->zeros[2] + lane)};
  const Floats poles[] = {load(section->poles[0] + lane), load(section->poles[1] + lane)};
  Floats states[] = {load(section->states[0] + lane), load(section->states[1] + lane)};
  for (size_t i = 0; i < TILE; ++i) {
    const Floats x = load(samples[i] + lane);
    const Floats y = mul_add(zeros[0], x, states[0]);
    states[0] = mul_add(poles[0], y, mul_add(zeros[1], x, states[1]));
    states[1] = mul_add(poles[1], y, zeros[2] * x);
    store(samples[i] + lane, y);
  }
  store(section->states[0] + lane, states[0]);
  store(section->states[1] + lane, states[1]);
}

void KERNEL(room_render)(RoomBuilder* builder, uint32_t frame, float* left, float* right) {
  ALIGNED BandLanes noise[TILE];
  KERNEL(white_uniform)(&builder->white, (float*)noise, TILE * WHITE_STREAMS);
  const float taper_slope = 6.0f / (float)builder->frames; // From 60 dB down to the end
  for (size_t lane = 0; lane < WHITE_STREAMS; lane += LANES) {
    for (int place = 0; place < ROOM_SECTIONS; ++place) {
      low_pass(&builder->sections[place], lane, noise);
    }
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
