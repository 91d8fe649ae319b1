// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The example chains for EBU Tech 3304, sample by sample against its timetables.

#include "check.h"
#include "levels.h"
#include "pool.h"
#include "shell.h"

#include <stdbool.h>
#include <stdlib.h>

/// What a channel holds at a time within the cycle.
typedef double (*Ident)(int channel, double ms);

static bool within(double ms, double start_ms, double length_ms) {
  return ms >= start_ms && ms < start_ms + length_ms;
}

static double tone(double hz, double db, double ms) {
  return amplitude_of(db) * sin(2.0 * M_PI * hz * ms / 1000.0);
}

static double ebu(int channel, double ms) {
  return channel == 0 && within(ms, 0, 250) ? 0.0 : tone(1000, -18, ms);
}

static double glits(int channel, double ms) {
  const bool drops =
      channel == 0 ? within(ms, 0, 250) : within(ms, 500, 250) || within(ms, 1000, 250);
  return drops ? 0.0 : tone(1000, -18, ms);
}

static double blits(int channel, double ms) {
  static const double hz[] = {880, 880, 1320, 82.5, 660, 660};
  if (within(ms, 800.0 * channel, 600)) {
    return tone(hz[channel], -18, ms - 800.0 * channel);
  }
  if (within(ms, 4800, 5100) && channel < 2) {
    const bool drops = channel == 0 && within(ms, 5800, 2400) && fmod(ms - 5800, 600) < 300;
    return drops ? 0.0 : tone(1000, -18, ms);
  }
  return within(ms, 10200, 3000) ? tone(2000, -24, ms) : 0.0;
}

static void expect_two_cycles(const char* name, Ident ident, int channels, double cycle_ms) {
  FOR_EACH(rate, 44100, 48000) {
    POOL_SCOPE;
    check_case("%s at %g Hz", name, rate);
    shell_expect_success("oscillade render --force -b float --format raw -o ident.raw -r %g -t %g "
                         "\"$SOURCE_DIR/presets/%s-ident.chain\"",
                         rate, 2.0 * cycle_ms / 1000.0, name);
    const Contents file = scratch_read("ident.raw");
    const float* const samples = pool_keep(file.bytes, free);
    const size_t cycle = (size_t)lround(cycle_ms * rate / 1000.0);
    assert_int_equal(file.size, 2 * cycle * (size_t)channels * sizeof(float));
    double error = 0.0;
    const float* sample = samples;
    for (size_t i = 0; i < 2 * cycle; ++i) {
      for (int channel = 0; channel < channels; ++channel) {
        const double ms = 1000.0 * (double)(i % cycle) / rate;
        error = worse(error, fabs((double)*sample++ - ident(channel, ms)));
      }
    }
    assert_at_most(decibels(error), -140.0);
  }
}

TEST(the_ebu_ident_drops_the_left_every_3_s) {
  expect_two_cycles("ebu", ebu, 2, 3000);
}

TEST(glits_drops_the_left_once_and_the_right_twice) {
  expect_two_cycles("glits", glits, 2, 4000);
}

TEST(blits_names_six_speakers_then_the_pair_then_all_in_phase) {
  expect_two_cycles("blits", blits, 6, 13400);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      scratch_test(the_ebu_ident_drops_the_left_every_3_s),
      scratch_test(glits_drops_the_left_once_and_the_right_twice),
      scratch_test(blits_names_six_speakers_then_the_pair_then_all_in_phase),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
