// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The synth's filter: its response, and how it stands being moved.

#include "notes.h"

#include <complex.h>

/// A Butterworth filter, whose least damped pair of poles the resonance sharpens.
static double analogue_db(int type, double cutoff_hz, double resonance, double hz) {
  const double complex s = (double complex)I * hz / cutoff_hz;
  const double damping =
      2 * sin(type == LOW_PASS_24 ? M_PI / 8 : M_PI / 4) * pow(2, -4.5 * resonance);
  const double complex zeros[] = {[LOW_PASS_12] = 1,
                                  [LOW_PASS_24] = 1 / (s * s + 2 * cos(M_PI / 8) * s + 1),
                                  [HIGH_PASS] = s * s,
                                  [BAND_PASS] = damping * s};
  return decibels(cabs(zeros[type] / (s * s + damping * s + 1)));
}

static const Spectrum* rung_in(Rig* rig, unsigned key, double seconds) {
  press(rig, 0, key);
  rig_skip(rig, rig_frames(rig, seconds));
  return rig_analyse(rig, hz_of_key(key));
}

TEST(the_response_is_the_analogue_one_up_to_a_quarter_of_the_rate) {
  FOR_EACH(rate, 44100, 48000, 96000) {
    const Spectrum* const plain = rung_in(rig_new("synth", rate, "level=0"), 33, 0.1);
    for (int type = LOW_PASS_12; type <= BAND_PASS; ++type) {
      FOR_EACH(cutoff, 60, 400, 2000, 6000, 9000, 11000, 15000, 20000) {
        FOR_EACH(resonance, 0, 0.5, 1) {
          POOL_SCOPE;
          Rig* const rig = rig_new("synth", rate, "level=0 filter=%d cutoff=%g resonance=%g", type,
                                   cutoff, resonance);
          const Spectrum* const spectrum = rung_in(rig, 33, 0.1 + 100 / cutoff);
          double error = 0;
          for (int harmonic = 1; 55 * harmonic <= fmin(rate / 4, 20000); ++harmonic) {
            const double hz = 55.0 * harmonic;
            const double expected = analogue_db(type, cutoff, resonance, hz);
            const double gain = spectrum_amplitude(spectrum, hz) / spectrum_amplitude(plain, hz);
            error = worse(error, expected > -80 ? fabs(decibels(gain) - expected) : 0);
          }
          // That high, a high-pass has no room left for the bend of its knee.
          assert_at_most(error, type == HIGH_PASS && cutoff > rate / 3 ? 0.75 : 0.5);
        }
      }
    }
  }
}

/// A band-pass gives the same gain at equal intervals each side of its centre.
TEST(the_cutoff_is_in_tune) {
  FOR_EACH(rate, 44100, 48000, 192000) {
    FOR_EACH(key, 24, 45, 69, 96, 111, 123) {
      FOR_EACH(resonance, 0, 1) {
        POOL_SCOPE;
        const double cutoff = hz_of_key(key);
        double gains[2];
        for (int side = 0; side < 2; ++side) {
          Rig* const rig =
              rig_new("synth", rate, "wave=0 level=0 filter=%d cutoff=%.9g resonance=%g", BAND_PASS,
                      cutoff, resonance);
          const double own_key = key - 1 + 2 * side;
          gains[side] = decibels(spectrum_amplitude(
              rung_in(rig, (unsigned)own_key, 0.1 + 80 / cutoff), hz_of_key(own_key)));
        }
        assert_near(gains[0], analogue_db(BAND_PASS, cutoff, resonance, hz_of_key(key - 1)), 0.2);
        const double two_cents_up = cutoff * exp2(2.0 / 1200);
        assert_near(gains[1] - gains[0], 0,
                    analogue_db(BAND_PASS, two_cents_up, resonance, hz_of_key(key + 1)) -
                        analogue_db(BAND_PASS, two_cents_up, resonance, hz_of_key(key - 1)));
      }
    }
  }
}

/// Where the cutoff is, from the gain of a sine at 7040 Hz through the 12 dB low-pass.
static double octaves_above(Rig* rig, double cutoff_hz) {
  const double gain = spectrum_amplitude(settled(rig, 2000), 7040);
  return log2(7040 / pow(1 / (gain * gain) - 1, 0.25) / cutoff_hz);
}

static Rig* probe(const char* settings, unsigned velocity) {
  Rig* const rig = rig_new("synth", 48000, "wave=0 level=0 filter=1 cutoff=400 %s", settings);
  rig_midi_at(rig, 0, NOTE_ON, 117, velocity);
  return rig;
}

TEST(the_key_and_the_velocity_move_the_cutoff) {
  assert_near(octaves_above(probe("", 127), 400), 0, 0.02);
  assert_near(octaves_above(probe("key_track=0.5", 127), 400), 0.5 * 57 / 12, 0.02);
  assert_near(octaves_above(probe("filter_velocity=1", 127), 400), 0, 0.02);
  const double quieter = log2(64.0 / 127); // By the square law, as it is read through the slope
  assert_near(octaves_above(probe("filter_velocity=0.5", 64), 400), quieter - 2 * 63.0 / 127, 0.02);
}

TEST(aftertouch_and_brightness_open_the_filter) {
  Rig* const rig = probe("", 127);
  const struct {
    unsigned message[3];
    double octaves;
  } steps[] = {
      {{CHANNEL_PRESSURE, 127}, 3},
      {{CHANNEL_PRESSURE, 0}, 0},
      {{CHANNEL_PRESSURE + 1, 127}, 0},
      {{KEY_PRESSURE, 116, 127}, 0},
      {{KEY_PRESSURE, 117, 64}, 3 * 64.0 / 127},
      {{CHANNEL_PRESSURE, 100}, 3 * 100.0 / 127},
      {{CONTROLLER, 121, 0}, 0},
      {{CONTROLLER, 74, 112}, 3},
      {{CONTROLLER, 74, 48}, -1},
  };
  for (size_t i = 0; i < COUNT_OF(steps); ++i) {
    check_case("step %zu", i);
    rig_midi_at(rig, rig->now, steps[i].message[0], steps[i].message[1], steps[i].message[2]);
    assert_near(octaves_above(rig, 400), steps[i].octaves, 0.02);
  }
}

TEST(its_envelope_rises_in_a_line_and_falls_by_its_time_constants) {
  FOR_EACH(depth, 3, -1) {
    Rig* const rig = probe(
        "release=20000 filter_attack=200 filter_decay=150 filter_sustain=0.4 filter_release=300",
        127);
    rig_set(rig, "cutoff=300 filter_env=%g", depth);
    lift(rig, 28800, 117);
    const Sound out = rig_record(rig, 48000);
    for (size_t frame = 3600; frame < 47000; frame += 2400) {
      const double seconds = (double)frame / 48000;
      const double held = fmin(seconds, 0.6);
      const double level = (held < 0.2 ? held / 0.2 : 0.4 + 0.6 * exp((0.2 - held) / 0.15)) *
                           exp((held - seconds) / 0.3);
      const double gain = M_SQRT2 * rms(out.left + frame - 75, 150) / exp((held - seconds) / 20);
      assert_near(decibels(gain), analogue_db(LOW_PASS_12, 300 * exp2(depth * level), 0, 7040),
                  0.2);
    }
  }
}

TEST(it_stays_bounded_at_full_resonance_however_it_is_moved) {
  Dice dice = {26};
  for (int trial = 0; trial < 48; ++trial) {
    POOL_SCOPE;
    Rig* const rig =
        rig_new("synth", trial % 3 ? 48000 : 8000,
                "wave=%d level=0 filter=%d resonance=1 filter_attack=0.1 filter_decay=1 "
                "voicing=%d attack=0.1 key_track=1 lfo_rate=50 lfo_filter=%d",
                trial / 4 % WAVES, LOW_PASS_12 + trial % 4, MONO, trial % 5);
    double peak = 0;
    for (int move = 0; move < 400; ++move) {
      rig_set(rig, "cutoff=%g filter_env=%g", dice_log_between(&dice, 20, 20000),
              dice_between(&dice, -8, 8));
      press(rig, rig->now, dice_below(&dice, 128));
      peak = worse(peak, sound_peak(rig_record(rig, 1 + dice_below(&dice, 200))));
    }
    assert_at_most(peak, 30); // A square that stood on the peak would reach 20
  }
}

static double side_bands(Rig* rig, Sound sound, double beyond_hz) {
  return spectrum_side_bands(rig_spectrum(rig, sound.left, sound.frames), 880, beyond_hz);
}

TEST(a_fast_envelope_or_lfo_makes_no_steps) {
  const char* const moves[] = {"filter_env=4 filter_decay=10",   "filter_env=4 filter_decay=30",
                               "filter_env=-3 filter_decay=100", "filter_env=2 filter_attack=100",
                               "lfo_filter=0.5 lfo_rate=5",      "lfo_filter=2 lfo_rate=5",
                               "lfo_filter=0.1 lfo_rate=50",     "lfo_filter=1 lfo_rate=20"};
  for (int type = LOW_PASS_12; type <= BAND_PASS; ++type) {
    for (size_t i = 0; i < COUNT_OF(moves); ++i) {
      POOL_SCOPE;
      Rig* const rig =
          rig_new("synth", 48000,
                  "wave=0 filter=%d cutoff=800 resonance=0.3 attack=0.1 filter_attack=0.1 %s", type,
                  moves[i]);
      press(rig, 0, 81);
      assert_at_most(side_bands(rig, rig_record(rig, 4096), 1000), -90);
    }
  }
}

TEST(an_automated_cutoff_makes_no_steps) {
  FOR_EACH(rate, 44100, 48000) {
    FOR_EACH(block, 32, 64, 128, 200, 256, 480, 512) {
      POOL_SCOPE;
      Rig* const rig = rig_new("synth", rate, "wave=0 filter=%d cutoff=800", LOW_PASS_24);
      check_case("blocks of %g at %g Hz", block, rate);
      rig->block = (uint32_t)block;
      press(rig, 0, 81);
      for (uint64_t frame = 0; frame < 70000; frame += rig->block) {
        rig_set_at(rig, frame, "cutoff", 800 * exp2(sin(2 * M_PI * (double)frame / rate)));
      }
      assert_at_most(side_bands(rig, rig_record(rig, 65536), 35), -80);
    }
  }
}

/// Far above the cutoff, this swings the level by 6 dB, as in the test of the other plugins' gains.
TEST(in_long_blocks_an_automated_cutoff_is_as_clean_as_a_level) {
  Rig* const rig = rig_new("synth", 48000, "wave=0 filter=%d cutoff=200", LOW_PASS_24);
  rig->block = 1024;
  press(rig, 0, 81);
  for (uint64_t frame = 0; frame < 140000; frame += rig->block) {
    rig_set_at(rig, frame, "cutoff", 200 * exp2(0.25 * sin(2 * M_PI * (double)frame / 48000)));
  }
  rig_skip(rig, 4096);
  assert_at_most(side_bands(rig, rig_record(rig, 131072), 18), -75);
}

/// At any time some of the cutoffs leap, some curve and some rest, and some of each are low.
TEST(a_note_is_filtered_alike_whatever_the_others_do) {
  const char* const patch = "filter=2 resonance=1 cutoff=300 key_track=1 filter_env=4 "
                            "filter_attack=2 filter_decay=15 level=-30";
  Rig* const chord = rig_new("synth", 48000, "%s", patch);
  const Sound sum = sound_silence(9600);
  for (unsigned i = 0; i < 8; ++i) {
    Rig* const single = rig_new("synth", 48000, "%s", patch);
    press(chord, 701ULL * i, 30 + 31 * i % 70);
    press(single, 701ULL * i, 30 + 31 * i % 70);
    const Sound note = rig_record(single, sum.frames);
    for (size_t n = 0; n < sum.frames; ++n) {
      sum.left[n] = sum.right[n] += note.left[n];
    }
  }
  assert_at_most(sound_difference(rig_record(chord, sum.frames), sum), 4e-7 * sound_peak(sum));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_response_is_the_analogue_one_up_to_a_quarter_of_the_rate),
      cmocka_unit_test(the_cutoff_is_in_tune),
      cmocka_unit_test(the_key_and_the_velocity_move_the_cutoff),
      cmocka_unit_test(aftertouch_and_brightness_open_the_filter),
      cmocka_unit_test(its_envelope_rises_in_a_line_and_falls_by_its_time_constants),
      cmocka_unit_test(it_stays_bounded_at_full_resonance_however_it_is_moved),
      cmocka_unit_test(a_fast_envelope_or_lfo_makes_no_steps),
      cmocka_unit_test(an_automated_cutoff_makes_no_steps),
      cmocka_unit_test(in_long_blocks_an_automated_cutoff_is_as_clean_as_a_level),
      cmocka_unit_test(a_note_is_filtered_alike_whatever_the_others_do),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
