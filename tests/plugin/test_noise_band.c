// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The noise's band edges: their shape, and the level while they rest and move.

#include "rig.h"

#include <stdlib.h>

enum { COLORS = 5, RATE = 48000, SEGMENT = 262144 };

static const double sine_rms_db = -3.0103;

static Spectrum spectrum_with(int color, double low, double high) {
  Rig* const rig = rig_new("noise", RATE, "seed=1 color=%d low=%g high=%g", color, low, high);
  const Spectrum spectrum = spectrum_of(rig_record(rig, SEGMENT).left, SEGMENT, RATE);
  pool_keep(spectrum.power, free);
  return spectrum;
}

/// One seed gives the same noise with and without edges, so their ratio is the filter.
static double response_db(const Spectrum* band, const Spectrum* plain, double hz) {
  const long bin = lround(hz * SEGMENT / RATE);
  return 10 * log10(band->power[bin] / plain->power[bin]);
}

TEST(the_edges_are_fourth_order_butterworth_filters_in_every_colour) {
  for (int color = 0; color < COLORS; ++color) {
    const Spectrum plain = spectrum_with(color, 0, 0);
    const Spectrum band = spectrum_with(color, 1000, 8000);
    const double middle = response_db(&band, &plain, 2828);
    FOR_EACH(hz, 375, 750, 1125, 1500, 6000, 9000, 18000) {
      check_case("colour %d, %g Hz", color, hz);
      assert_near(response_db(&band, &plain, hz) - middle,
                  -10 * log10((1 + pow(1000 / hz, 8)) * (1 + pow(hz / 8000, 8))), 0.2);
    }
  }
}

TEST(any_band_has_the_rms_of_a_sine_at_its_level) {
  static const double bands[][2] = {{200, 0},     {0, 500},       {20000, 0},   {0, 20000},
                                    {1000, 1000}, {20000, 20000}, {15000, 300}, {300, 3400}};
  FOR_EACH(rate, 8000, 44100, 96000) {
    for (int color = 0; color < COLORS; ++color) {
      for (size_t i = 0; i < COUNT_OF(bands); ++i) {
        POOL_SCOPE;
        Rig* const rig = rig_new("noise", rate, "seed=3 level=0 color=%d low=%g high=%g", color,
                                 bands[i][0], bands[i][1]);
        const bool has_rumble = bands[i][0] == 0 && (color == 1 || color == 2); // Slow to average
        assert_near(decibels(sound_rms(rig_record(rig, rig_frames(rig, 6)))), sine_rms_db,
                    has_rumble ? 0.8 : 0.25);
      }
    }
  }
}

TEST(crossed_edges_give_the_band_between_them) {
  const Sound crossed = rig_record(rig_new("noise", RATE, "seed=1 low=4000 high=300"), 4800);
  const Sound straight = rig_record(rig_new("noise", RATE, "seed=1 low=300 high=4000"), 4800);
  assert_at_most(sound_difference(crossed, straight), 0);
}

/// The RMS of many takes, in each 10 ms after the edges have been set anew.
static void expect_level_after(int color, const double move[4], double lowest_db) {
  enum { TAKES = 48, STEP = RATE / 100, STEPS = 30 };
  double powers[STEPS] = {0};
  Rig* const rig = rig_new("noise", RATE, "seed=5 level=0 color=%d", color);
  for (int take = 0; take < TAKES; ++take) {
    POOL_SCOPE;
    rig_set(rig, "low=%g high=%g", move[0], move[1]);
    rig_skip(rig, RATE / 4);
    rig_set(rig, "low=%g high=%g", move[2], move[3]);
    for (int step = 0; step < STEPS; ++step) {
      powers[step] += pow(sound_rms(rig_record(rig, STEP)), 2) / TAKES;
    }
  }
  for (int step = 0; step < STEPS; ++step) {
    check_case("colour %d, %g-%g to %g-%g Hz, %d ms", color, move[0], move[1], move[2], move[3],
               10 * step);
    assert_between(10 * log10(powers[step]) - sine_rms_db, lowest_db, 2);
  }
}

TEST(the_level_holds_while_the_edges_jump) {
  static const double moves[][4] = {{0, 20000, 0, 60}, {0, 60, 0, 20000},    {40, 0, 15000, 0},
                                    {15000, 0, 40, 0}, {80, 80, 9000, 9000}, {9000, 9000, 80, 80}};
  for (int color = 0; color < COLORS; ++color) {
    for (size_t i = 0; i < COUNT_OF(moves); ++i) {
      expect_level_after(color, moves[i], -2);
    }
  }
}

TEST(switching_an_edge_makes_no_burst) {
  static const double moves[][4] = {
      {0, 0, 0, 60}, {0, 60, 0, 0}, {0, 0, 15000, 0}, {0, 2, 0, 9000}};
  for (int color = 0; color < COLORS; color += 2) {
    for (size_t i = 0; i < COUNT_OF(moves); ++i) {
      expect_level_after(color, moves[i], -12);
    }
  }
}

TEST(with_the_edges_off_again_the_samples_are_those_of_plain_noise) {
  Rig* const plain = rig_new("noise", RATE, "seed=1");
  Rig* const banded = rig_new("noise", RATE, "seed=1 low=300 high=4000");
  rig_set_at(banded, 4800, "low", 0);
  rig_set_at(banded, 4800, "high", 0);
  assert_at_most(sound_difference(sound_from(rig_record(plain, 19200), 9600),
                                  sound_from(rig_record(banded, 19200), 9600)),
                 0);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(the_edges_are_fourth_order_butterworth_filters_in_every_colour),
      POOLED(any_band_has_the_rms_of_a_sine_at_its_level),
      POOLED(crossed_edges_give_the_band_between_them),
      POOLED(the_level_holds_while_the_edges_jump),
      POOLED(switching_an_edge_makes_no_burst),
      POOLED(with_the_edges_off_again_the_samples_are_those_of_plain_noise),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
