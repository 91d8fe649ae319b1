// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The cuts and the width of the wet sound, and the tail that the convolver reports.

#include "responses.h"
#include "scratch.h"
#include "signals.h"

#include <stdio.h>

enum { RATE = 48000 };

/// With a response that changes nothing.
static Rig* wire(double rate, const char* settings) {
  taps_write((Taps){(float[]){1.0f}, 1, 1}, "wire.wav", (int)rate, 0);
  return convolver_rig(rate, "wire.wav", settings);
}

/// From the analogue Butterworth filter of order 4, up to 20 kHz in 48 and down to -80 dB.
static double worst_error_db(double rate, const char* symbol, double corner, double exponent) {
  POOL_SCOPE;
  char settings[32];
  snprintf(settings, sizeof(settings), "%s=%g", symbol, corner);
  const Sound response = convolver_response(wire(rate, settings), (size_t)rate);
  const double* const power = taps_power(taps_of_sound(response), 1, (size_t)rate);
  double worst = 0.0;
  for (int hz = 1; hz <= fmin(20000.0, rate / 2.4); ++hz) {
    const double expected = -10.0 * log10(1.0 + pow(hz / corner, exponent));
    worst = expected > -80.0 ? worse(worst, fabs(10.0 * log10(power[hz]) - expected)) : worst;
  }
  return worst;
}

TEST(the_cuts_have_the_analogue_gain) {
  FOR_EACH(rate, 8000, 44100, 48000, 192000) {
    FOR_EACH(hz, 20, 300, 2000) {
      assert_at_most(worst_error_db(rate, "low_cut", hz, -8.0), 0.01);
    }
    FOR_EACH(hz, 50, 1000, 3000, 5000, 8000, 12000, 16000, 20000) {
      assert_at_most(worst_error_db(rate, "high_cut", hz, 8.0), 0.15);
    }
  }
}

TEST(width_scales_the_difference_and_the_dry_sound_is_left_alone) {
  const Sound input = signal_noise(4000, 0.25, 1);
  FOR_EACH(width, -1, 0.3, 1) {
    Rig* const rig = wire(RATE, "");
    rig_set(rig, "width=%g", width);
    const Sound heard = rig_process(rig, input);
    for (size_t i = 0; i < input.frames; ++i) {
      assert_near(heard.left[i] + heard.right[i], input.left[i] + input.right[i], 1e-6);
      assert_near(heard.left[i] - heard.right[i],
                  (1.0 + width) * (double)(input.left[i] - input.right[i]), 1e-6);
    }
  }
  Rig* const dry = wire(RATE, "dry=0 wet=-100 low_cut=500 high_cut=900 width=1");
  assert_near(sound_difference(rig_process(dry, input), input), 0.0, 0.0);
}

static double roughness_of_move(const char* symbol, double from, double to, uint64_t steps) {
  POOL_SCOPE;
  Rig* const rig = wire(RATE, "");
  rig_set(rig, "%s=%g", symbol, from);
  for (uint64_t step = 1; step <= steps; ++step) {
    rig_set_at(rig, 9007 + 1000 * step, symbol, from + (to - from) * (double)step / (double)steps);
  }
  const Sound tone = signal_sine(40000, 0.5, 0.0035, 0.0);
  for (size_t i = 0; i < tone.frames; ++i) {
    tone.right[i] = 0.0f;
  }
  check_case("%s from %g to %g", symbol, from, to);
  return roughness(sound_from(rig_process(rig, tone), 9000));
}

TEST(no_move_clicks) {
  static const double moves[][2] = {{0, 2000}, {2000, 0}, {100, 2000}, {2000, 100}};
  FOR_EACH(steps, 1, 20) {
    for (size_t i = 0; i < COUNT_OF(moves); ++i) {
      assert_at_most(roughness_of_move("low_cut", moves[i][0], moves[i][1], (uint64_t)steps),
                     0.005);
      assert_at_most(
          roughness_of_move("high_cut", 10 * moves[i][0], 10 * moves[i][1], (uint64_t)steps),
          0.005);
    }
    assert_at_most(roughness_of_move("width", -1, 1, (uint64_t)steps), 0.005);
  }
}

TEST(a_cut_that_is_switched_off_leaves_no_trace) {
  const Sound input = signal_noise(4000, 0.25, 1);
  Rig* const rig = wire(RATE, "low_cut=100 high_cut=3000 width=1");
  rig_process(rig, input);
  rig_set(rig, "low_cut=0 high_cut=0 width=0");
  assert_near(sound_difference(sound_from(rig_process(rig, input), 480), sound_from(input, 480)),
              0.0, 0.0);
}

static double tail_of(Rig* rig) {
  rig_skip(rig, 1024);
  return (double)*rig_control(rig, "tail");
}

TEST(the_tail_covers_the_wet_sound) {
  assert_near(tail_of(convolver_rig(RATE, NULL, "decay=5 predelay=250")), 6.25, 1e-4);
  assert_near(tail_of(convolver_rig(RATE, NULL, "wet=-100")), 0.0, 0.0);
  assert_near(tail_of(convolver_rig(RATE, NULL, "enabled=0")), 0.0, 0.0);
  taps_write(taps_of_noise(RATE / 2, 2, 40.0, 1), "room.wav", RATE, 0);
  assert_near(tail_of(convolver_rig(RATE, "room.wav", "decay=5 predelay=100")), 0.6, 1e-4);

  Rig* const rig = wire(RATE, "low_cut=20");
  const size_t frames = rig_frames(rig, tail_of(rig));
  const Sound ringing = sound_from(convolver_response(rig, RATE), 1);
  assert_between(decibels(sound_peak(sound_from(ringing, frames)) / sound_peak(ringing)), -95.0,
                 -72.0);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      scratch_test(the_cuts_have_the_analogue_gain),
      scratch_test(width_scales_the_difference_and_the_dry_sound_is_left_alone),
      scratch_test(no_move_clicks),
      scratch_test(a_cut_that_is_switched_off_leaves_no_trace),
      scratch_test(the_tail_covers_the_wet_sound),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
