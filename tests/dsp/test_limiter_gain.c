// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// From peaks to gains: the hold, the two laws, the release and the whole curve; and the meter.

#include "check.h"
#include "dsp/limiter/gain_curve.h"
#include "dsp/limiter/hold.h"
#include "dsp/limiter/peak_meter.h"
#include "levels.h"
#include "pairs.h"
#include "pool.h"
#include "signals.h"

static CellControls controls_of(double ceiling, double link) {
  CellControls controls = {0};
  controls[CELL_CEILING] = ceiling;
  controls[CELL_LINK] = link;
  return controls;
}

/// What is held of eight half-waves and the silence after them. The right channel stays silent.
static const Pair* held_half_waves(size_t cells_each) {
  const size_t cells = 12 * cells_each;
  Pair* const peaks = pairs_new(cells);
  Pair* const held = pairs_new(cells);
  PairMask* const crossings = pool_array(cells, sizeof(PairMask));
  for (size_t i = 0; i < cells; ++i) {
    const bool sounds = i < 8 * cells_each;
    peaks[i][0] = sounds ? sin(M_PI * (double)(i % cells_each) / (double)cells_each) : 0;
    crossings[i] = (PairMask){!sounds || i % cells_each == 0 ? -1 : 0, -1};
  }
  Hold hold = hold_new(48000);
  ON_PATH(cpu_best_path(), hold_run)(&hold, crossings, peaks, held, (uint32_t)cells);
  return held;
}

TEST(a_crest_is_held_until_the_next_and_little_longer) {
  FOR_EACH(hz, 20, 50, 300) {
    const size_t half_wave = (size_t)(48000 / (2 * hz * CELL));
    const Pair* const held = held_half_waves(half_wave);
    for (size_t i = half_wave / 2; i < 8 * half_wave; ++i) {
      assert_near(held[i][0], 1, 0);
      assert_near(held[i][1], 0, 0);
    }
    assert_near(held[9 * half_wave][0], 0, 0);
  }
}

TEST(a_wave_too_slow_to_be_a_tone_is_not_held) {
  assert_at_most(held_half_waves(1000)[2000][0], 0.01);
}

TEST(the_brickwall_gain_brings_a_peak_just_under_the_ceiling) {
  Dice dice = {1};
  for (int i = 0; i < 2000; ++i) {
    const CellControls controls = controls_of(dice_between(&dice, 0.03, 1), i % 5 / 4.0);
    const double peak = controls[CELL_CEILING] * dice_log_between(&dice, 1.0001, 1e4);
    const Pair gain = brickwall_gain(controls, (Pair){controls[CELL_CEILING], peak});
    assert_between(gain[1] * peak / controls[CELL_CEILING], 1 - 1e-5, 1);
    assert_near(gain[0], 1 + controls[CELL_LINK] * (gain[1] - 1), 1e-12);
  }
}

TEST(a_gain_falls_at_once_and_recovers_exponentially) {
  Pair gain = pair_of(1);
  for (int i = 0; i < 30; ++i) {
    gain = released_gain(gain, (Pair){i == 0 ? 0.25 : 1, 1}, 0.9);
    assert_near(gain[0], 1 - 0.75 * pow(0.9, i), 1e-12);
    assert_near(gain[1], 1, 1e-15);
  }
}

TEST(the_soft_law_settles_on_its_target_within_the_lookahead) {
  enum { CELLS = 10, FRAMES = CELLS * CELL };
  CellControls controls[CELLS];
  for (int i = 0; i < CELLS; ++i) {
    controls[i] = controls_of(0.5, 0);
  }
  const float* const samples[] = {signal_constant(FRAMES, -0.75f).left,
                                  signal_constant(FRAMES, 4).left};
  const Sound gains = signal_constant(FRAMES, 1);
  SoftLaw law = soft_law_new(FRAMES);
  soft_law_run(&law, 0.99, controls, samples, NULL, (float* const[]){gains.left, gains.right},
               CELLS);
  assert_at_least(gains.right[0], 0.9);
  assert_near(gains.left[FRAMES - 1], 1 + 0.5 - 0.75, 0.001);
  assert_near(gains.right[FRAMES - 1], 0.5 / 4, 0.001);
}

/// Gives a brickwall curve the cells one by one, and returns the gain of each frame as it is due.
static const float* gains_due(GainShape shape, const Pair* peaks, size_t cells) {
  float* const gains = pool_array(cells * CELL, sizeof(float));
  GainCurve curve;
  assert_true(gain_curve_init(&curve, shape.lookahead_frames, cpu_best_path()));
  gain_curve_start(&curve, shape, pair_of(1));
  for (size_t i = 0; i < cells; ++i) {
    const PeakAnalysis analysis = {
        .peaks = {peaks[i]}, .held_peaks = {peaks[i]}, .controls = {controls_of(1, 0)}, .cells = 1};
    gain_curve_extend(&curve, &analysis);
    memcpy(gains + i * CELL, gain_curve_due(&curve, 0, 0) - CELL, CELL * sizeof(float));
  }
  gain_curve_free(&curve);
  return gains;
}

TEST(the_curve_is_low_enough_for_every_frame_of_a_cell_when_it_is_due) {
  enum { CELLS = 400, PEAKS = 300 };
  Dice dice = {2};
  for (uint32_t lookahead = SHORTEST_LOOKAHEAD; lookahead < 200; ++lookahead) {
    POOL_SCOPE;
    Pair* const peaks = pairs_new(CELLS);
    for (size_t i = 0; i < PEAKS; i += 1 + dice_below(&dice, 60)) {
      peaks[i][0] = dice_between(&dice, 1, 10);
    }
    const GainShape shape = {lookahead, false};
    const float* const gains =
        gains_due(shape, peaks, CELLS) + gain_shape_latency(shape) - DETECTOR_AHEAD;
    double fullest = 0;
    for (size_t frame = 0; frame < (size_t)PEAKS * CELL; ++frame) {
      fullest = worse(fullest, (double)gains[frame] * peaks[frame / CELL][0]);
    }
    check_case("a look-ahead of %u frames", lookahead);
    assert_between(fullest, 0.9999, 1);
  }
}

TEST(the_meter_shows_a_peak_for_50_to_100_ms) {
  for (int moment = 0; moment < 120; ++moment) {
    PeakMeter meter = peak_meter_new(1000);
    int shown = 0;
    for (int ms = 0; ms < 300; ++ms) {
      peak_meter_add(&meter, ms == moment ? 0.5f : 0.01f, 1);
      const float reading = peak_meter_read_db(&meter);
      assert_near(reading, decibels(reading > -20 ? 0.5 : 0.01), 1e-4);
      shown += reading > -20;
    }
    assert_between(shown, 50, 100);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(a_crest_is_held_until_the_next_and_little_longer),
      POOLED(a_wave_too_slow_to_be_a_tone_is_not_held),
      POOLED(the_brickwall_gain_brings_a_peak_just_under_the_ceiling),
      POOLED(a_gain_falls_at_once_and_recovers_exponentially),
      POOLED(the_soft_law_settles_on_its_target_within_the_lookahead),
      POOLED(the_curve_is_low_enough_for_every_frame_of_a_cell_when_it_is_due),
      POOLED(the_meter_shows_a_peak_for_50_to_100_ms),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
