// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The four oscillators in time: their shapes, and what happens while their controls move.

#include "cycles.h"
#include "rig.h"

static const char* const names[] = {"sine", "square", "saw", "triangle"};

static double ideal_saw(double phase, double shape) {
  (void)shape;
  return 2.0 * remainder(phase, 1.0);
}

static double ideal_square(double phase, double width) {
  return 2.0 * ((phase - floor(phase) < width ? 1.0 : 0.0) - width);
}

static double ideal_triangle(double phase, double skew) {
  const double near_rise = remainder(phase, 1.0);
  return fabs(near_rise) < 0.5 * skew ? 2.0 * near_rise / skew
                                      : -2.0 * remainder(phase - 0.5, 1.0) / (1.0 - skew);
}

/// The RMS difference at 5 Hz, where band-limiting touches few frames.
static double shape_error(Rig* rig, double (*ideal)(double, double), double phase, double shape) {
  const Sound out = rig_record(rig, rig_frames(rig, 0.4));
  for (size_t i = 0; i < out.frames; ++i) {
    out.left[i] -= (float)ideal(phase + 5.0 * (double)i / rig->rate, shape);
    out.right[i] -= (float)ideal(phase + 5.0 * (double)i / rig->rate, shape);
  }
  return sound_rms(out);
}

TEST(a_sine_starts_at_its_phase_and_level) {
  FOR_EACH(degrees, 0, 1, 90, 233.5, 360) {
    FOR_EACH(hz, 0.125, 440, 19999) {
      const Sound out =
          rig_record(rig_new("sine", 44100, "level=-6 freq=%g phase=%g", hz, degrees), 4410);
      assert_at_most(sine_error(out.left, out.frames, amplitude_of(-6), hz / 44100, degrees / 360),
                     3e-7);
      assert_memory_equal(out.left, out.right, out.frames * sizeof(float));
    }
  }
}

TEST(each_wave_has_its_ideal_shape_with_no_delay) {
  FOR_EACH(degrees, 0, 45, 300) {
    POOL_SCOPE;
    Rig* rig = rig_new("saw", 48000, "level=0 freq=5 phase=%g", degrees);
    assert_at_most(shape_error(rig, ideal_saw, degrees / 360, 0), 0.015);
    FOR_EACH(shape, 0.01, 0.3, 0.5, 0.99) {
      rig = rig_new("square", 48000, "level=0 freq=5 phase=%g width=%g", degrees, shape);
      assert_at_most(shape_error(rig, ideal_square, degrees / 360, shape), 0.02);
      rig = rig_new("triangle", 48000, "level=0 freq=5 phase=%g skew=%g", degrees, shape);
      assert_at_most(shape_error(rig, ideal_triangle, degrees / 360, shape), 1e-4);
    }
  }
}

TEST(every_wave_is_in_phase_with_the_sine_at_every_pitch) {
  for (size_t i = 1; i < COUNT_OF(names); ++i) {
    FOR_EACH(hz, 100, 1000, 4000, 7000, 15000) {
      const Sound wave = rig_record(rig_new(names[i], 48000, "freq=%g", hz), 4800);
      const Sound cosine = rig_record(rig_new("sine", 48000, "freq=%g phase=90", hz), 4800);
      check_case("%s freq=%g", names[i], hz);
      assert_near(correlation(wave.left, cosine.left, 4800), 0, 1e-5);
    }
  }
}

TEST(a_square_peaks_at_most_2_1_db_over_its_level) {
  Dice dice = {1};
  for (int i = 0; i < 100; ++i) {
    POOL_SCOPE;
    Rig* const rig =
        rig_new("square", 48000, "level=0 freq=%g", dice_log_between(&dice, 50, 18000));
    assert_between(decibels(sound_peak(rig_record(rig, 4800))), 0, 2.1);
  }
}

TEST(a_moved_shape_or_phase_arrives_where_a_set_one_starts) {
  static const struct {
    const char* name;
    const char* symbol;
    double value;
  } moves[] = {{"sine", "phase", 200},
               {"saw", "phase", 90},
               {"square", "phase", 350},
               {"square", "width", 0.07},
               {"triangle", "skew", 0.95}};

  for (size_t i = 0; i < COUNT_OF(moves); ++i) {
    FOR_EACH(hz, 30, 997, 9000) {
      POOL_SCOPE;
      Rig* const moved = rig_new(moves[i].name, 48000, "level=0 freq=%g", hz);
      Rig* const set = rig_new(moves[i].name, 48000, "level=0 freq=%g %s=%g", hz, moves[i].symbol,
                               moves[i].value);
      rig_set_at(moved, 777, moves[i].symbol, moves[i].value);
      rig_skip(moved, 4800);
      rig_skip(set, 4800);
      assert_at_most(sound_difference(rig_record(moved, 4800), rig_record(set, 4800)), 1e-5);
    }
  }
}

TEST(a_move_of_phase_is_no_jump) {
  FOR_EACH(degrees, 90, 180, 359) {
    Rig* const rig = rig_new("sine", 48000, "level=0 freq=100");
    rig_set_at(rig, 1001, "phase", degrees);
    assert_at_most(sharpest_bend(rig_record(rig, 4800).left, 4800), 0.01);
  }
}

static double pitch_around(Rig* rig, Sound sound, double seconds, double span) {
  const Sound part = sound_part(sound, rig_frames(rig, seconds - span / 2), rig_frames(rig, span));
  return cycles_of(part.left, part.frames, rig->rate).hz;
}

TEST(a_glide_covers_equal_intervals_and_arrives_on_time) {
  for (size_t i = 0; i < COUNT_OF(names); ++i) {
    FOR_EACH(seconds, 0.5, 10) {
      FOR_EACH(to, 400, 1600) {
        POOL_SCOPE;
        Rig* const rig = rig_new(names[i], 44100, "freq=800 glide=%g", 1000 * seconds);
        rig_skip(rig, 1000);
        rig_set(rig, "freq=%g", to);
        const Sound out = rig_record(rig, rig_frames(rig, seconds + 0.2));
        FOR_EACH(share, 0.1, 0.5, 0.9) {
          const double expected = 800 * pow(to / 800, share);
          assert_near(pitch_around(rig, out, share * seconds, 0.05) / expected, 1, 0.005);
        }
        assert_near(pitch_around(rig, out, seconds + 0.105, 0.19), to, 0.05);
      }
    }
  }
}

TEST(a_tone_is_as_clean_after_a_move_as_from_the_start) {
  Dice dice = {2};
  for (int i = 0; i < 60; ++i) {
    POOL_SCOPE;
    const double hz = (double)(float)dice_log_between(&dice, 200, 19000);
    Rig* const rig = rig_new(names[i % 4], 48000, "freq=%g glide=%d",
                             dice_log_between(&dice, 20, 20000), i % 3 * 20);
    rig_set_at(rig, 333, "freq", hz);
    rig_skip(rig, 3000);
    const Spectrum* const spectrum = rig_analyse(rig, hz);
    assert_at_most(spectrum_aliasing(spectrum, hz), -130);
    assert_near(1200 * log2(spectrum_pitch(spectrum, 0.95 * hz, 1.05 * hz) / hz), 0, 1e-4);
  }
}

/// All that lies far below the fundamental has folded, or is a click.
TEST(nothing_folds_during_a_glide) {
  enum { FRAMES = 4096 };
  for (size_t i = 0; i < COUNT_OF(names); ++i) {
    FOR_EACH(from, 1500, 19000) {
      POOL_SCOPE;
      Rig* const rig = rig_new(names[i], 48000, "level=0 glide=2000 freq=%g", from);
      rig_set_at(rig, 1, "freq", 20500 - from);
      const Sound out = rig_record(rig, rig_frames(rig, 2));
      double folded = 0.0;
      for (size_t first = 0; first + FRAMES <= out.frames; first += FRAMES / 4) {
        folded = worse(folded,
                       spectrum_band_power(rig_spectrum(rig, out.left + first, FRAMES), 0, 1000));
      }
      assert_at_most(decibels(sqrt(folded)), -120);
    }
  }
}

TEST(a_flipping_pitch_makes_no_step_steeper_than_the_higher_one) {
  FOR_EACH(glide, 0, 0.5, 5) {
    Rig* const rig = rig_new("sine", 48000, "level=0 freq=300 glide=%g", glide);
    for (uint64_t flip = 1; flip < 1000; ++flip) {
      rig_set_at(rig, 37 * flip, "freq", flip % 2 ? 470 : 300);
    }
    assert_between(steepest_step(rig_record(rig, 37000).left, 37000), 2 * sin(M_PI * 330 / 48000),
                   2 * sin(M_PI * 470 / 48000) + 1e-6);
  }
}

TEST(wild_leaps_of_pitch_stay_bounded) {
  const double pitches[] = {0, -440, 0.1, 50, 3000, 3999, 4000, 16000, 20000, 24000, 96000};
  Dice dice = {3};
  for (size_t i = 0; i < COUNT_OF(names); ++i) {
    FOR_EACH(rate, 8000, 48000) {
      FOR_EACH(glide, 0, 5) {
        POOL_SCOPE;
        Rig* const rig = rig_new(names[i], rate, "level=0 glide=%g", glide);
        for (uint64_t frame = 0; frame < 100000; frame += dice_below(&dice, 400)) {
          rig_set_at(rig, frame, "freq", pitches[dice_below(&dice, COUNT_OF(pitches))]);
        }
        assert_between(sound_peak(rig_record(rig, 100000)), 0.9, 2);
      }
    }
  }
}

TEST(a_jump_is_not_slowed_by_a_glide_time_that_follows_at_once) {
  Rig* const rig = rig_new("sine", 48000, "level=0 freq=440 glide=0");
  rig_set_at(rig, 4801, "freq", 2000);
  rig_set_at(rig, 4811, "glide", 5000);
  rig_skip(rig, 9600);
  assert_near(spectrum_amplitude(rig_analyse(rig, 2000), 2000), 1, 1e-4);
}

TEST(a_sine_is_on_time_past_2_to_the_24_frames) {
  Rig* const rig = rig_new("sine", 48000, "level=0 freq=997");
  rig_skip(rig, (1U << 24U) - 1000);
  const double phase = (double)(rig->now * 997 % 48000) / 48000;
  assert_at_most(sine_error(rig_record(rig, 48000).left, 48000, 1, 997.0 / 48000, phase), 3e-7);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(a_sine_starts_at_its_phase_and_level),
      POOLED(each_wave_has_its_ideal_shape_with_no_delay),
      POOLED(every_wave_is_in_phase_with_the_sine_at_every_pitch),
      POOLED(a_square_peaks_at_most_2_1_db_over_its_level),
      POOLED(a_moved_shape_or_phase_arrives_where_a_set_one_starts),
      POOLED(a_move_of_phase_is_no_jump),
      POOLED(a_glide_covers_equal_intervals_and_arrives_on_time),
      POOLED(a_tone_is_as_clean_after_a_move_as_from_the_start),
      POOLED(nothing_folds_during_a_glide),
      POOLED(a_flipping_pitch_makes_no_step_steeper_than_the_higher_one),
      POOLED(wild_leaps_of_pitch_stay_bounded),
      POOLED(a_jump_is_not_slowed_by_a_glide_time_that_follows_at_once),
      POOLED(a_sine_is_on_time_past_2_to_the_24_frames),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
