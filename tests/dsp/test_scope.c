// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The oscilloscope's trigger and trace.

#include "check.h"
#include "cycles.h"
#include "draw/scope.h"
#include "levels.h"
#include "pool.h"
#include "signals.h"

enum { FRAMES = 9600 };

static const float* trace_of(Scope* scope, Sound sound, double cycle_frames, uint32_t block) {
  float* const trace = pool_array(SCOPE_POINTS, sizeof(float));
  scope_read(scope, trace, cycle_frames);
  for (size_t i = 0; i < sound.frames; i += block) {
    scope_feed(scope, sound.left + i, block);
  }
  scope_read(scope, trace, cycle_frames);
  return trace;
}

TEST(the_trace_is_two_cycles_from_a_rising_zero) {
  FOR_EACH(cycle_frames, 50.3, 109.09, 2400) {
    FOR_EACH(phase, 0.1, 0.5, 0.93) {
      FOR_EACH(block, 1, 32, 960) {
        POOL_SCOPE;
        const Sound sine = signal_sine(FRAMES, 1, 1 / cycle_frames, phase);
        const float* const trace = trace_of(&(Scope){0}, sine, cycle_frames, (uint32_t)block);
        assert_at_most(sine_error(trace, SCOPE_POINTS, 1, 2.0 / (SCOPE_POINTS - 1), 0), 0.003);
      }
    }
  }
}

TEST(a_signal_that_never_crosses_zero_is_shown_too) {
  const float* const trace = trace_of(&(Scope){0}, signal_constant(FRAMES, 0.25f), 100, 32);
  assert_near(mean(trace, SCOPE_POINTS), 0.25, 0);
}

TEST(a_slow_sweep_is_given_up_when_the_pitch_leaps) {
  Scope scope = {0};
  trace_of(&scope, sound_silence(FRAMES), 480000, 32);
  const float* const trace = trace_of(&scope, signal_sine(FRAMES, 1, 0.01, 0.3), 100, 32);
  assert_at_most(sine_error(trace, SCOPE_POINTS, 1, 2.0 / (SCOPE_POINTS - 1), 0), 0.003);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(the_trace_is_two_cycles_from_a_rising_zero),
      POOLED(a_signal_that_never_crosses_zero_is_shown_too),
      POOLED(a_slow_sweep_is_given_up_when_the_pitch_leaps),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
