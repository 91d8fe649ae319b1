// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Both ears' samples from the phases of the carrier and the beat.

#include "dsp/base/ramp_lanes.h"
#include "dsp/binaural/binaural.h"
#include "dsp/tone/sine_lanes.h"

/// Open for a third of the beat and shut for a third, with a smooth step in each sixth between.
static inline Floats gate(Words beat) {
  const Floats x = clamped(sine_lanes(beat + QUARTER_CYCLE) + 0.5f, 0.0f, 1.0f);
  return x * x * mul_add(x, splat(-2.0f), splat(3.0f));
}

ALWAYS_INLINE void draw(const uint32_t* carrier, const uint32_t* half_beat, BeatGains gains,
                        bool moving, bool paired, bool pulsed, float* left, float* right,
                        size_t frames) {
  for (size_t i = 0; i < frames; i += LANES) {
    const Words centre = load_words(carrier + i);
    const Words apart = load_words(half_beat + i);
    Floats ears[2] = {{0}};
    if (paired) {
      const Floats tones[2] = {sine_lanes(centre + apart), sine_lanes(centre - apart)};
      const Floats own = ramp_lanes_if(moving, &gains.own, i);
      const Floats other = ramp_lanes_if(moving, &gains.other, i);
      ears[0] = mul_add(tones[0], own, tones[1] * other);
      ears[1] = mul_add(tones[1], own, tones[0] * other);
    }
    if (pulsed) {
      const Floats gain = ramp_lanes_if(moving, &gains.pulsed, i) * gate(apart + apart);
      const Floats pulses = gain * sine_lanes(centre);
      ears[0] += pulses;
      ears[1] += pulses;
    }
    store(left + i, ears[0]);
    store(right + i, ears[1]);
  }
}

/// The usual case, in which each ear has its own tone alone.
static void draw_apart(const uint32_t* carrier, const uint32_t* half_beat, const Ramp* own,
                       float* left, float* right, size_t frames) {
  RampReader gains = ramp_reader(own);
  for (size_t i = 0; i < frames; i += LANES) {
    const Words centre = load_words(carrier + i);
    const Words apart = load_words(half_beat + i);
    const Floats gain = ramp_read(&gains);
    store(left + i, gain * sine_lanes(centre + apart));
    store(right + i, gain * sine_lanes(centre - apart));
  }
}

void KERNEL(binaural_draw)(const uint32_t* carrier, const uint32_t* half_beat,
                           const BeatGains* gains, float* left, float* right, uint32_t frames) {
  const bool moving =
      gains->own.frames_left + gains->other.frames_left + gains->pulsed.frames_left > 0;
  if (ramp_rests_at(&gains->other, 0.0f) && ramp_rests_at(&gains->pulsed, 0.0f)) {
    draw_apart(carrier, half_beat, &gains->own, left, right, frames);
  } else if (moving && ramp_rests_at(&gains->pulsed, 0.0f)) {
    draw(carrier, half_beat, *gains, true, true, false, left, right, frames);
  } else if (moving) {
    draw(carrier, half_beat, *gains, true, true, true, left, right, frames);
  } else if (gains->pulsed.target == 0.0f) {
    draw(carrier, half_beat, *gains, false, true, false, left, right, frames);
  } else {
    draw(carrier, half_beat, *gains, false, false, true, left, right, frames);
  }
}
