// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// One voice of chaos: its pitch, its flutter and its wave.

#include "cycles.h"
#include "rig.h"

static Cycles next_cycles(Rig* rig, double seconds) {
  POOL_SCOPE;
  const Sound out = rig_record(rig, rig_frames(rig, seconds));
  return cycles_of(out.left, out.frames, rig->rate);
}

/// Long enough for the flutter to average out.
static double seconds_for(double hz) {
  return fmax(2, 200 / hz);
}

TEST(the_locked_pitch_is_within_3_cents_at_any_asymmetry_and_rate) {
  const double rates[] = {8000, 44100, 48000, 96000, 192000};
  Dice dice = {1};
  int seed = 0;
  FOR_EACH(hz, 10, 17, 33, 61, 100, 239, 241, 440, 777, 1300, 2000) {
    FOR_EACH(asymmetry, 1, dice_between(&dice, 1, 2), dice_between(&dice, 2, 4), 4) {
      POOL_SCOPE;
      ++seed;
      Rig* const rig =
          rig_new("chaos", rates[seed % 5], "freq=%g asymmetry=%g seed=%d", hz, asymmetry, seed);
      assert_near(1200 * log2(next_cycles(rig, seconds_for(hz)).hz / hz), 0, 3);
    }
  }
}

TEST(so_it_is_at_any_wobble_and_after_a_leap) {
  FOR_EACH(wobble, 0, 1) {
    Rig* const rig = rig_new("chaos", 48000, "wobble=%g", wobble);
    FOR_EACH(hz, 2000, 30, 500, 100) {
      rig_set(rig, "freq=%g", hz);
      rig_skip(rig, rig_frames(rig, 0.25 * seconds_for(hz)));
      assert_near(1200 * log2(next_cycles(rig, 2 * seconds_for(hz)).hz / hz), 0, 3);
    }
  }
}

/// At a high rate, so that the meter's own error is no part of the spread.
TEST(locked_cycles_still_vary_in_length) {
  int seed = 0;
  FOR_EACH(hz, 10, 25, 60, 100, 230, 250, 700, 2000) {
    FOR_EACH(asymmetry, 1, 2, 4) {
      POOL_SCOPE;
      Rig* const rig = rig_new("chaos", hz < 200 ? 44100 : 192000, "freq=%g asymmetry=%g seed=%d",
                               hz, asymmetry, ++seed);
      rig_skip(rig, rig_frames(rig, 0.1 + 3 / hz));
      assert_between(next_cycles(rig, 0.5 * seconds_for(hz)).spread, 0.0005, 0.03);
    }
  }
}

TEST(more_wobble_is_more_flutter) {
  double before = 0;
  FOR_EACH(wobble, 0, 0.75, 1) {
    const double spread = next_cycles(rig_new("chaos", 48000, "wobble=%g", wobble), 10).spread;
    assert_at_least(spread, 1.3 * before);
    before = spread;
  }
}

TEST(unlocked_the_pitch_drifts_but_stays_near) {
  FOR_EACH(seed, 1, 2, 3) {
    Rig* const rig = rig_new("chaos", 8000, "lock=0 seed=%g", seed);
    double lowest = HUGE_VAL;
    double highest = 0;
    for (int second = 0; second < 60; ++second) {
      const double hz = next_cycles(rig, 1).hz;
      assert_near(hz, 100, 10);
      lowest = fmin(lowest, hz);
      highest = fmax(highest, hz);
    }
    assert_at_least(highest - lowest, 1);
  }
}

/// Harmonic k of two parabolas that reach -1 and 1 / a, scaled to 2 from peak to peak.
static double parabolas_harmonic(int k, double a) {
  const double upper_share = 1 / (1 + a);
  return 8 * fabs(sin(M_PI * k * upper_share)) /
         (pow(M_PI * k, 3) * upper_share * (1 - upper_share));
}

TEST(the_wave_is_two_parabolas_at_its_level_and_no_sine) {
  FOR_EACH(asymmetry, 1, 1.5, 2, 4) {
    FOR_EACH(hz, 100, 1000) {
      POOL_SCOPE;
      Rig* const rig = rig_new("chaos", 48000, "level=0 freq=%g asymmetry=%g", hz, asymmetry);
      const Spectrum* const spectrum = rig_analyse(rig, 20);
      for (int k = 1; k <= 4; ++k) {
        const double amplitude =
            sqrt(spectrum_band_power(spectrum, (k - 0.5) * hz, (k + 0.5) * hz));
        const double ideal = parabolas_harmonic(k, asymmetry);
        assert_near(amplitude, ideal, 0.1 * ideal + 0.003);
      }
    }
  }
}

TEST(there_is_no_dc) {
  FOR_EACH(asymmetry, 1, 4) {
    FOR_EACH(drive, 0, 1) {
      POOL_SCOPE;
      Rig* const rig = rig_new("chaos", 8000, "level=0 asymmetry=%g drive=%g", asymmetry, drive);
      const Sound out = rig_record(rig, 80000);
      assert_near(mean(out.left, out.frames), 0, 0.001);
    }
  }
}

TEST(no_start_up_transient_is_heard) {
  for (int seed = 1; seed <= 20; ++seed) {
    POOL_SCOPE;
    Rig* const rig = rig_new("chaos", 48000, "level=0 asymmetry=%d seed=%d", 1 + seed % 4, seed);
    const Sound first = rig_record(rig, 4800);
    const Sound later = rig_record(rig, 48000);
    assert_at_most(fabsf(first.left[0]), 0.01);
    assert_at_most(sharpest_bend(first.left, first.frames), 0.008);
    assert_near(cycles_of(first.left + 480, 4320, 48000).hz, 100, 2);
    assert_near(decibels(sound_rms(sound_from(first, 480)) / sound_rms(later)), 0, 0.5);
    assert_at_most(decibels(sound_peak(first) / sound_peak(later)), 1);
  }
}

TEST(drive_fills_the_wave_out_within_its_peaks) {
  double before = 0;
  FOR_EACH(drive, 0, 0.2, 0.5, 1) {
    const Sound out =
        rig_record(rig_new("chaos", 48000, "level=0 freq=400 asymmetry=1 drive=%g", drive), 48000);
    assert_near(sound_peak(out), 1, 0.1);
    assert_at_least(sound_rms(out), 1.03 * before);
    before = sound_rms(out);
  }
}

/// No later stretch is the same as an early one, at any offset.
TEST(it_never_repeats_even_with_no_wobble) {
  FOR_EACH(hz, 100, 1000, 2000) {
    FOR_EACH(wobble, 0, 0.5) {
      POOL_SCOPE;
      const Sound out =
          rig_record(rig_new("chaos", 48000, "level=0 freq=%g wobble=%g", hz, wobble), 240000);
      const float* const early = out.left + 48000;
      size_t longest_match = 0;
      for (const float* later = early + 1; later + 24000 <= out.left + out.frames; ++later) {
        size_t match = 0;
        while (match < 24000 && fabsf(later[match] - early[match]) < 0.003f) {
          ++match;
        }
        longest_match = match > longest_match ? match : longest_match;
      }
      assert_at_most(longest_match, 12000);
    }
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(the_locked_pitch_is_within_3_cents_at_any_asymmetry_and_rate),
      POOLED(so_it_is_at_any_wobble_and_after_a_leap),
      POOLED(locked_cycles_still_vary_in_length),
      POOLED(more_wobble_is_more_flutter),
      POOLED(unlocked_the_pitch_drifts_but_stays_near),
      POOLED(the_wave_is_two_parabolas_at_its_level_and_no_sine),
      POOLED(there_is_no_dc),
      POOLED(no_start_up_transient_is_heard),
      POOLED(drive_fills_the_wave_out_within_its_peaks),
      POOLED(it_never_repeats_even_with_no_wobble),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
