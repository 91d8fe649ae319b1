// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A sweep that runs freely, against its closed forms.

#include "cycles.h"
#include "rig.h"

enum { LOGARITHMIC, LINEAR, SIREN, SHAPES };
enum { LOOP, ONCE, THERE_AND_BACK };

static const double fade_seconds = 0.01;

typedef struct {
  double start;
  double end;
  double period;
  int shape;
} Course;

static Rig* sweep_of(double rate, Course c, int repeat) {
  return rig_new("sweep", rate, "level=0 start=%.9g end=%.9g period=%.9g shape=%d repeat=%d",
                 c.start, c.end, c.period, c.shape, repeat);
}

static double hz_at(Course c, double t) {
  const double x = t / c.period;
  if (c.shape == LOGARITHMIC) {
    return c.start * pow(c.end / c.start, x);
  }
  return c.start + (c.end - c.start) * (c.shape == LINEAR ? x : (1 + sin(2 * M_PI * x)) / 2);
}

/// The integral of hz_at().
static double cycles_at(Course c, double t) {
  if (c.shape == SIREN) {
    return (c.start + c.end) / 2 * t +
           (c.end - c.start) / 2 * c.period / (2 * M_PI) * (1 - cos(2 * M_PI * t / c.period));
  }
  if (c.shape == LINEAR || c.start == c.end) {
    return (c.start + hz_at(c, t)) / 2 * t;
  }
  return (hz_at(c, t) - c.start) * c.period / log(c.end / c.start);
}

/// The worst error over three periods, away from the fades at their ends.
static double error_db(double rate, Course course, int repeat) {
  POOL_SCOPE;
  Rig* const rig = sweep_of(rate, course, repeat);
  const Sound out = rig_record(rig, rig_frames(rig, 3 * course.period));
  const Course back = {course.end, course.start, course.period, course.shape};
  const double whole = cycles_at(course, course.period);
  const bool joins = repeat == THERE_AND_BACK || (repeat == LOOP && course.shape == SIREN);
  double error = 0;
  for (size_t i = 0; i < out.frames; i += 7) {
    const double leg = floor((double)i / rate / course.period);
    const double t = (double)i / rate - leg * course.period;
    const double cycles = cycles_at(repeat == THERE_AND_BACK && leg == 1 ? back : course, t);
    const double ideal = repeat == ONCE && leg > 0 ? 0 : sin(2 * M_PI * (leg * whole + cycles));
    if (joins || ((leg == 0 || t > fade_seconds) && t < course.period - fade_seconds)) {
      error = worse(error, fabs((double)out.left[i] - ideal));
    }
  }
  return decibels(error);
}

TEST(every_shape_is_within_60_db_of_its_closed_form) {
  const double rates[] = {44100, 48000, 96000, 192000};
  Dice dice = {1};
  for (int i = 0; i < 180; ++i) {
    const Course course = {(double)(float)dice_log_between(&dice, 1, 20000),
                           (double)(float)dice_log_between(&dice, 1, 20000),
                           (double)(float)dice_log_between(&dice, 0.01, 2), i % SHAPES};
    assert_at_most(error_db(rates[i % 4], course, i / SHAPES % 3), -60);
  }
}

TEST(so_are_the_widest_and_the_narrowest_sweeps) {
  for (int shape = 0; shape < SHAPES; ++shape) {
    assert_at_most(error_db(44100, (Course){20, 20000, 10, shape}, LOOP), -60);
    assert_at_most(error_db(48000, (Course){20000, 1, 0.015625, shape}, THERE_AND_BACK), -60);
    assert_at_most(error_db(48000, (Course){997, 997, 0.25, shape}, LOOP), -60);
    assert_at_most(error_db(48000, (Course){1000, 1000 + 0x1p-14, 1, shape}, LOOP), -60);
  }
}

TEST(the_siren_reaches_both_ends) {
  enum { FRAMES = 4096 };
  Rig* const rig = sweep_of(48000, (Course){100, 900, 10, SIREN}, LOOP);
  double lowest = HUGE_VAL;
  double highest = 0;
  while (rig->now < 480000) {
    POOL_SCOPE;
    const double hz =
        spectrum_pitch(rig_spectrum(rig, rig_record(rig, FRAMES).left, FRAMES), 20, 2000);
    assert_near(hz, 500 + 400 * sin(2 * M_PI * ((double)rig->now - FRAMES / 2.0) / 480000), 1);
    lowest = fmin(lowest, hz);
    highest = fmax(highest, hz);
  }
  assert_near(lowest, 100, 0.5);
  assert_near(highest, 900, 0.5);
}

TEST(the_frequency_output_tells_where_the_sweep_is) {
  for (int shape = 0; shape < SHAPES; ++shape) {
    const Course course = {5000, 200, 10, shape};
    Rig* const rig = sweep_of(48000, course, LOOP);
    for (int step = 0; step < 100; ++step) {
      rig_skip(rig, 4700);
      const double hz = hz_at(course, (double)rig->now / 48000);
      assert_near(*rig_control(rig, "frequency"), hz, 0.005 * hz);
    }
  }
}

/// A full-scale sine of 200 Hz bends by 0.0007 at 48 kHz, and a fade adds a little.
static void expect_no_click(Sound sound) {
  assert_between(sound_peak(sound), 0.9, 1.000001);
  assert_at_most(sharpest_bend(sound.left, sound.frames), 0.008);
}

TEST(ends_and_wraps_do_not_click) {
  for (int way = 0; way < 3 * SHAPES; ++way) {
    FOR_EACH(start, 30, 113, 200) {
      FOR_EACH(period, 0.1, 0.1237) {
        POOL_SCOPE;
        expect_no_click(rig_record(
            sweep_of(48000, (Course){start, 113, period, way % SHAPES}, way / SHAPES), 20000));
      }
    }
  }
}

TEST(no_move_in_mid_sweep_clicks) {
  static const struct {
    const char* symbol;
    double value;
  } moves[] = {{"period", 0.11}, {"period", 600}, {"start", 190}, {"end", 20},   {"shape", 0},
               {"shape", 1},     {"shape", 2},    {"repeat", 1},  {"repeat", 2}, {"restart", 1}};

  for (int shape = 0; shape < SHAPES; ++shape) {
    for (size_t i = 0; i < COUNT_OF(moves); ++i) {
      FOR_EACH(frame, 5003, 14300, 20011) {
        POOL_SCOPE;
        Rig* const rig = sweep_of(48000, (Course){50, 200, 0.3, shape}, LOOP);
        rig_set_at(rig, (uint64_t)frame, moves[i].symbol, moves[i].value);
        check_case("shape=%d, then %s=%g at frame %g", shape, moves[i].symbol, moves[i].value,
                   frame);
        expect_no_click(rig_record(rig, 30000));
      }
    }
  }
}

TEST(a_new_period_goes_on_from_the_same_pitch) {
  Rig* const rig = sweep_of(48000, (Course){1000, 3000, 2, LINEAR}, LOOP);
  rig_skip(rig, 48000);
  rig_set(rig, "period=20");
  rig_skip(rig, 48000 - 2400);
  assert_near(cycles_of(rig_record(rig, 4800).left, 4800, 48000).hz, 2100, 2);
}

TEST(restart_plays_a_finished_sweep_again) {
  Rig* const rig = sweep_of(48000, (Course){100, 5000, 0.5, LOGARITHMIC}, ONCE);
  const Sound first = rig_record(rig, 32000);
  assert_at_most(sound_peak(rig_record(rig, 32000)), 0);
  rig_set(rig, "restart=1");
  const Sound again = rig_record(rig, 32000);
  assert_at_most(sound_difference(sound_from(again, 1000), sound_from(first, 1000)), 1e-6);
}

TEST(a_press_of_restart_counts_however_short_it_is) {
  Rig* const rig = sweep_of(48000, (Course){100, 5000, 0.1, LOGARITHMIC}, ONCE);
  rig_skip(rig, 9601);
  rig_set_at(rig, 9605, "restart", 1);
  rig_set_at(rig, 9606, "restart", 0);
  assert_near(sound_peak(rig_record(rig, 4800)), 1, 1e-3);
}

/// While the pitch is above 0.45 of the rate, nothing may be heard below that.
TEST(nothing_folds_at_8_khz) {
  enum { FRAMES = 512 };
  for (int shape = 0; shape < SHAPES; ++shape) {
    const Course course = {20, 20000, 10, shape};
    Rig* const rig = sweep_of(8000, course, LOOP);
    while (rig->now + FRAMES < 80000) {
      POOL_SCOPE;
      const double hz_before = hz_at(course, (double)rig->now / 8000);
      const Sound out = rig_record(rig, FRAMES);
      assert_at_most(sound_peak(out), 1.000001);
      if (fmin(hz_before, hz_at(course, (double)rig->now / 8000)) > 3900) {
        assert_at_most(spectrum_band_power(rig_spectrum(rig, out.left, FRAMES), 0, 3400), 1e-10);
      }
    }
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(every_shape_is_within_60_db_of_its_closed_form),
      POOLED(so_are_the_widest_and_the_narrowest_sweeps),
      POOLED(the_siren_reaches_both_ends),
      POOLED(the_frequency_output_tells_where_the_sweep_is),
      POOLED(ends_and_wraps_do_not_click),
      POOLED(no_move_in_mid_sweep_clicks),
      POOLED(a_new_period_goes_on_from_the_same_pitch),
      POOLED(restart_plays_a_finished_sweep_again),
      POOLED(a_press_of_restart_counts_however_short_it_is),
      POOLED(nothing_folds_at_8_khz),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
