// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The recurrence of bank.h, with a voice in each lane.

#include "dsp/chaos/bank.h"
#include "dsp/simd/doubles.h"

static const double shrink = 0.9999;

enum {
  STRIDE = 32, ///< The paces move once in so many samples
  STRIDES = CHAOS_TICK / STRIDE,
  TOGETHER = 2, ///< Vectors of voices in one loop, so that one works while the other waits
};

typedef struct {
  Doubles x, v, g;
  Doubles root; ///< Of the force
  Doubles asymmetry;
  Doubles pulls[2]; ///< Under 0, and over it
  Doubles pull;     ///< What a step adds to v, on the side of 0 where x is
  Quadwords alarm;  ///< Added to the output's bits, it sets the top one if that leaves the side or
                    ///< reaches 1
} Swing;

typedef struct {
  Swing voice;
  Swing disturber;
  Doubles disturbers_output;
  Doubles coupling;
} BankLanes;

ALWAYS_INLINE void find_side(Swing* swing) {
  const Ints above = exceeds(swing->x, 0.0);
  swing->alarm = (Quadwords)splat_double(-0.0) -
                 (Quadwords)choose_doubles(above, splat_double(1.0), splat_double(-1.0));
  swing->pull = choose_doubles(above, swing->pulls[1], swing->pulls[0]);
}

ALWAYS_INLINE Doubles step(Swing* swing, Doubles disturbance) {
  const Doubles before = swing->x;
  swing->v += swing->pull;
  swing->x = before + disturbance + swing->v;
  const Doubles output = swing->x * swing->g;

  // In all but a few steps of a cycle the output stays between 0 and the wall, and that is all.
  if (__builtin_expect(any_top_bit((Quadwords)output + swing->alarm), 0)) {
    const Ints outside = exceeds(magnitude_of_doubles(output), 1.0);
    const Ints crossed = exceeds(before, 0.0) & ~exceeds(swing->x, 0.0);
    swing->x = choose_doubles(outside, before, swing->x);
    swing->g = choose_doubles(outside, swing->g * shrink,
                              choose_doubles(crossed, swing->g / shrink, swing->g));
    find_side(swing);
  }
  return output;
}

ALWAYS_INLINE Doubles step_both(BankLanes* lanes) {
  const Doubles output = step(&lanes->voice, lanes->coupling * lanes->disturbers_output);
  lanes->disturbers_output = step(&lanes->disturber, splat_double(-0.0));
  return output;
}

ALWAYS_INLINE void set_pace(Swing* swing, const double* from, const double* to, double share_left,
                            uint32_t steps) {
  const Doubles pace = load_doubles(to) + (load_doubles(from) - load_doubles(to)) * share_left;
  const Doubles root = pace * (1.0 / steps);
  swing->v *= root / swing->root;
  swing->root = root;
  swing->pulls[0] = root * root;
  swing->pulls[1] = -swing->pulls[0] * swing->asymmetry;
  find_side(swing);
}

ALWAYS_INLINE void steer(BankLanes* lanes, const ChaosBank* bank, const ChaosAim* aim, size_t first,
                         double share_left, uint32_t steps) {
  Swing* const voice = &lanes->voice;
  voice->asymmetry =
      choose_doubles(exceeds(voice->x, 0.0), voice->asymmetry, splat_double(aim->asymmetry));
  set_pace(voice, bank->voices.pace + first, aim->voice_pace + first, share_left, steps);
  set_pace(&lanes->disturber, bank->disturbers.pace + first, aim->disturber_pace + first,
           share_left, steps);
  lanes->coupling = voice->root * aim->coupling;
}

ALWAYS_INLINE Swing swing_from(const Swings* swings, size_t first, uint32_t steps,
                               Doubles asymmetry) {
  return (Swing){.x = load_doubles(swings->x + first),
                 .v = load_doubles(swings->v + first),
                 .g = load_doubles(swings->g + first),
                 .root = load_doubles(swings->pace + first) * (1.0 / steps),
                 .asymmetry = asymmetry};
}

ALWAYS_INLINE void keep_swing(Swings* swings, size_t first, const Swing* swing) {
  store_doubles(swings->x + first, swing->x);
  store_doubles(swings->v + first, swing->v);
  store_doubles(swings->g + first, swing->g);
}

ALWAYS_INLINE BankLanes lanes_from(const ChaosBank* bank, size_t first) {
  return (BankLanes){
      .voice = swing_from(&bank->voices, first, bank->steps, load_doubles(bank->asymmetry + first)),
      .disturber = swing_from(&bank->disturbers, first, bank->steps, splat_double(1.0)),
      .disturbers_output = load_doubles(bank->disturbers_output + first)};
}

ALWAYS_INLINE void keep_lanes(ChaosBank* bank, size_t first, const BankLanes* lanes) {
  keep_swing(&bank->voices, first, &lanes->voice);
  keep_swing(&bank->disturbers, first, &lanes->disturber);
  store_doubles(bank->disturbers_output + first, lanes->disturbers_output);
  store_doubles(bank->asymmetry + first, lanes->voice.asymmetry);
}

ALWAYS_INLINE void run(ChaosBank* bank, const ChaosAim* aim, size_t first, uint32_t steps,
                       float samples[CHAOS_TICK][CHAOS_VOICES]) {
  const size_t second = first + DOUBLE_LANES;
  BankLanes a = lanes_from(bank, first);
  BankLanes b = lanes_from(bank, second);
  for (size_t stride = 0; stride < STRIDES; ++stride) {
    const double share_left = (double)(STRIDES - 1 - stride) / STRIDES;
    steer(&a, bank, aim, first, share_left, steps);
    steer(&b, bank, aim, second, share_left, steps);
    for (size_t i = stride * STRIDE; i < (stride + 1) * STRIDE; ++i) {
      Doubles sum_a = step_both(&a);
      Doubles sum_b = step_both(&b);
      for (uint32_t k = 1; k < steps; ++k) {
        sum_a += step_both(&a);
        sum_b += step_both(&b);
      }
      store_as_floats(samples[i] + first, sum_a * (1.0 / steps));
      store_as_floats(samples[i] + second, sum_b * (1.0 / steps));
    }
  }
  keep_lanes(bank, first, &a);
  keep_lanes(bank, second, &b);
}

void KERNEL(chaos_bank_run)(ChaosBank* bank, const ChaosAim* aim, ChaosSamples* samples) {
  for (size_t first = 0; first < CHAOS_VOICES; first += (size_t)TOGETHER * DOUBLE_LANES) {
    if (aim->steps == 1) {
      run(bank, aim, first, 1, samples->rows);
    } else {
      run(bank, aim, first, aim->steps, samples->rows);
    }
  }
  memcpy(bank->voices.pace, aim->voice_pace, sizeof(aim->voice_pace));
  memcpy(bank->disturbers.pace, aim->disturber_pace, sizeof(aim->disturber_pace));
  bank->steps = aim->steps;
}
