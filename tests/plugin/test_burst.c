// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Bursts against their closed form, free and on the host's timeline.

#include "rig.h"

enum { RATE = 48000 };

typedef struct {
  double hz;
  double cycles;
  double period;
  int hann;
} Shape;

static const Shape click = {1000.0, 10.0, 0.5, 0};

static double closed_form(Shape shape, double seconds) {
  const double t = seconds - floor(seconds / shape.period + 1e-12) * shape.period;
  const double length = fmin(shape.cycles / shape.hz, shape.period);
  const double window = shape.hann ? 0.5 - 0.5 * cos(2.0 * M_PI * t / length) : 1.0;
  return seconds >= 0.0 && t < length - 1e-11 ? window * sin(2.0 * M_PI * shape.hz * t) : 0.0;
}

/// The worst error in dB over the next `duration`, which should begin at `seconds`.
static double error_db(Rig* rig, Shape shape, double seconds, double duration) {
  POOL_SCOPE;
  const Sound out = rig_record(rig, rig_frames(rig, duration));
  double error = 0.0;
  for (size_t i = 0; i < out.frames; ++i) {
    const double expected = closed_form(shape, seconds + (double)i / rig->rate);
    error = worse(error, fabs((double)out.left[i] - expected));
  }
  return decibels(error);
}

static Rig* rig_of(Shape shape, double rate, const char* others) {
  return rig_new("burst", rate, "level=0 freq=%g cycles=%g period=%g window=%d %s", shape.hz,
                 shape.cycles, shape.period, shape.hann, others);
}

TEST(a_burst_is_its_closed_form_within_120_db_at_any_rate) {
  double worst = -HUGE_VAL;
  FOR_EACH(rate, 8000, 44100, 48000, 384000) {
    FOR_EACH(share, 0.004, 0.1, 0.45) {
      FOR_EACH(cycles, 0.5, 1.25, 6.5, 33.3, 1000) {
        FOR_EACH(hann, 0, 1) {
          const Shape shape = {fmin(round(share * rate), 9e4) - 0.3, cycles, 0.123, (int)hann};
          const double error = error_db(rig_of(shape, rate, ""), shape, 0.0, 0.4);
          assert_at_most(error, -120.0);
          worst = worse(worst, error);
        }
      }
    }
  }
  print_message("# worst: %.1f dB\n", worst);
}

TEST(the_first_burst_waits_for_the_offset) {
  assert_at_most(error_db(rig_of(click, 44100, "offset=0.777"), click, -0.777, 2.0), -120.0);
}

TEST(bursts_are_on_the_beat_from_the_first_frame_of_play_and_an_hour_later) {
  const Shape shape = {1000.0, 10.0, 0.75 * 60.0 / 133.0, 0};
  FOR_EACH(sync, 0, 1) {
    Rig* const rig = rig_of(click, RATE, sync > 0.0 ? "beats=0.75 sync=1" : "beats=0.75");
    rig_tempo_at(rig, 0, 0, 0, 0.0, 133.0);
    rig_skip(rig, 5001);
    rig_tempo_at(rig, rig->now, 0, 1, 0.0, 133.0);
    assert_at_most(error_db(rig, shape, 0.0, 1.5), -120.0);
    rig_tempo_at(rig, rig->now, 3600LL * RATE, 1, 60.0 * 133.0, 133.0);
    assert_at_most(error_db(rig, shape, 3600.0, 1.5), -120.0);
  }
}

TEST(a_new_tempo_leaves_the_click_whole_and_moves_the_next) {
  Rig* const rig = rig_of(click, RATE, "beats=1");
  rig_tempo_at(rig, 0, 0, 1, 0.0, 120.0);
  rig_tempo_at(rig, 120, 120, 1, 0.005, 60.0);
  assert_at_most(error_db(rig, click, 0.0, 0.25), -120.0);
  assert_at_most(error_db(rig, (Shape){1000.0, 10.0, 1.0, 0}, 0.2525, 2.0), -120.0);
}

TEST(with_sync_it_is_silent_until_play_and_fades_into_the_middle_of_a_burst) {
  const Shape shape = {100.0, 20.0, 0.5, 0};
  Rig* const rig = rig_of(shape, RATE, "sync=1");
  rig_transport_at(rig, 0, 0, 0);
  assert_at_most(sound_peak(rig_record(rig, RATE)), 0.0);
  rig_transport_at(rig, rig->now, RATE + 120, 1);
  assert_at_most(sound_peak(rig_record(rig, 12)), 0.06);
  rig_skip(rig, 348);
  assert_at_most(error_db(rig, shape, 1.01, 1.0), -120.0);
}

TEST(a_short_burst_ends_as_it_began) {
  Rig* const rig = rig_of(click, RATE, "");
  rig_set_at(rig, 100, "freq", 2000);
  rig_set_at(rig, 100, "window", 1);
  assert_at_most(error_db(rig, click, 0.0, 0.25), -120.0);
  assert_at_most(error_db(rig, (Shape){2000.0, 10.0, 0.5, 1}, 0.25, 1.0), -120.0);
}

TEST(no_change_clicks_or_passes_the_level_at_any_point_of_a_burst) {
  static const char* const symbols[] = {"freq", "cycles", "period", "window", "beats", "offset"};
  Rig* const rig = rig_of((Shape){100.0, 10.0, 0.1, 1}, RATE, "");
  Dice dice = {25};
  for (uint64_t turn = 1; turn < 600; ++turn) {
    const double x = dice_between(&dice, 0.0, 1.0);
    const double values[] = {50.0 + 10.0 * round(5.0 * x),
                             round(1.0 + 20.0 * x),
                             0.1 * round(1.0 + 2.0 * x),
                             round(x),
                             0.2 * round(x),
                             0.05 * x};
    rig_set_at(rig, turn * 1013, symbols[turn % 6], values[turn % 6]);
  }
  const Sound sound = rig_record(rig, (size_t)600 * 1013);
  assert_between(sound_peak(sound), 0.9, 1.0 + 1e-6);
  assert_at_most(steepest_step(sound.left, sound.frames), 0.03);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(a_burst_is_its_closed_form_within_120_db_at_any_rate),
      POOLED(the_first_burst_waits_for_the_offset),
      POOLED(bursts_are_on_the_beat_from_the_first_frame_of_play_and_an_hour_later),
      POOLED(a_new_tempo_leaves_the_click_whole_and_moves_the_next),
      POOLED(with_sync_it_is_silent_until_play_and_fades_into_the_middle_of_a_burst),
      POOLED(a_short_burst_ends_as_it_began),
      POOLED(no_change_clicks_or_passes_the_level_at_any_point_of_a_burst),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
