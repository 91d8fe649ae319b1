// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// One note of the synth: its wave, its pitch and its envelope.

#include "notes.h"

TEST(every_note_is_in_tune_and_as_clean_as_the_oscillators) {
  FOR_EACH(rate, 44100, 48000, 96000, 192000) {
    for (int wave = SINE; wave <= TRIANGLE; ++wave) {
      for (unsigned key = 127; key >= 24; key -= key > 80 ? 2 : 11) {
        POOL_SCOPE;
        Rig* const rig = rig_new("synth", rate, "wave=%d", wave);
        check_case("wave %d, key %u, at %g Hz", wave, key, rate);
        press(rig, 17, key);
        const double hz = hz_of_key(key);
        const Spectrum* const spectrum = settled(rig, hz);
        assert_at_most(wave == SINE ? spectrum_thd_n(spectrum, hz)
                                    : spectrum_aliasing(spectrum, hz),
                       wave == SINE ? -143 : -130);
        assert_near(cents_from(spectrum, hz), 0, 1e-4);
      }
    }
  }
}

TEST(a_note_at_full_velocity_is_the_oscillator_at_the_same_level_and_pan) {
  const char* const oscillators[] = {"sine", "square", "saw", "triangle"};
  for (int wave = SINE; wave <= TRIANGLE; ++wave) {
    Rig* const rig = rig_new("synth", 48000, "wave=%d level=-9 pan=0.3", wave);
    press(rig, 0, 69);
    const Sound expected = rig_record(rig_new(oscillators[wave], 48000, "level=-9 pan=0.3"), 4800);
    assert_at_most(
        sound_difference(sound_from(rig_record(rig, 4800), 480), sound_from(expected, 480)), 1e-6);
  }
}

TEST(the_noise_wave_has_the_rms_of_a_sine_and_differs_from_voice_to_voice) {
  Rig* const rig = rig_new("synth", 48000, "wave=%d level=-20 attack=0.1", NOISE);
  press(rig, 0, 60);
  assert_near(decibels(M_SQRT2 * sound_rms(rig_record(rig, 48000))), -20, 0.1);
  press(rig, 48000, 61);
  press(rig, 48000, 62);
  assert_near(decibels(M_SQRT2 * sound_rms(rig_record(rig, 48000))), -20 + 10 * log10(3), 0.1);
}

TEST(velocity_follows_the_square_law) {
  FOR_EACH(velocity, 1, 32, 64, 100) {
    Rig* const rig = rig_new("synth", 48000, "wave=0 level=0");
    rig_midi_at(rig, 0, NOTE_ON, 69, (unsigned)velocity);
    assert_near(decibels(spectrum_amplitude(settled(rig, 440), 440)), 40 * log10(velocity / 127),
                0.001);
  }
}

TEST(the_envelope_rises_in_a_line_and_falls_by_its_time_constants) {
  Dice dice = {1};
  for (int i = 0; i < 40; ++i) {
    POOL_SCOPE;
    const double rate = i % 2 ? 44100 : 96000;
    const double attack = round(dice_log_between(&dice, 20, 8000));
    const double decay = dice_log_between(&dice, 100, 50000);
    const double release = dice_log_between(&dice, 100, 50000);
    const double sustain = i % 3 ? dice_between(&dice, 0, 1) : 0;
    const double held = round(dice_log_between(&dice, 100, 20000));
    Rig* const rig =
        rig_new("synth", rate, "wave=0 level=0 attack=%.9g decay=%.9g release=%.9g sustain=%.9g",
                1000 * attack / rate, 1000 * decay / rate, 1000 * release / rate, sustain);
    rig->cuts = &dice;
    press(rig, 0, 81);
    lift(rig, (uint64_t)held, 81);
    const Sound out = rig_record(rig, 30000);
    double error = 0;
    for (size_t frame = 0; frame < out.frames; ++frame) {
      const double t = fmin((double)frame, held);
      const double level =
          t < attack ? t / attack : sustain + (1 - sustain) * exp((attack - t) / decay);
      const double tone = sin(2 * M_PI * 880 * (double)frame / rate);
      error = worse(
          error, fabs((double)out.left[frame] - level * exp((t - (double)frame) / release) * tone));
    }
    assert_at_most(error, 2e-6);
  }
}

TEST(a_damped_note_ends_in_true_silence_though_its_key_is_down) {
  Rig* const rig = rig_new("synth", 48000, "sustain=0 decay=20");
  press(rig, 0, 60);
  assert_at_least(sound_peak(rig_record(rig, 24000)), 0.05);
  assert_at_most(sound_peak(rig_record(rig, 4800)), 0);
}

TEST(tuning_moves_new_and_held_notes) {
  Rig* const rig = rig_new("synth", 48000, "tuning=415");
  press(rig, 0, 57);
  assert_near(cents_from(settled(rig, 200), 415.0 / 2), 0, 1e-4);
  rig_set(rig, "tuning=466");
  assert_near(cents_from(settled(rig, 200), 466.0 / 2), 0, 1e-4);
}

/// The pitch swings by 5 Hz, as in the test of the oscillators' automation.
TEST(an_automated_tuning_makes_no_steps) {
  FOR_EACH(rate, 44100, 48000, 96000) {
    FOR_EACH(block, 32, 100, 128, 256, 300, 480, 512, 1024) {
      POOL_SCOPE;
      Rig* const rig = rig_new("synth", rate, "wave=0");
      check_case("blocks of %g at %g Hz", block, rate);
      rig->block = (uint32_t)block;
      press(rig, 13, 81);
      for (uint64_t frame = 0; frame < 140000; frame += rig->block) {
        rig_set_at(rig, frame, "tuning", 440 + 2.5 * sin(2 * M_PI * (double)frame / rate));
      }
      rig_skip(rig, 4096);
      const Sound out = rig_record(rig, 131072);
      assert_at_most(spectrum_side_bands(rig_spectrum(rig, out.left, out.frames), 880, 18), -85);
    }
  }
}

TEST(the_wheel_bends_held_and_new_notes_by_its_range) {
  FOR_EACH(range, 0, 2, 12, 24) {
    Rig* const rig = rig_new("synth", 48000, "release=1 bend_range=%g", range);
    press(rig, 0, 72);
    FOR_EACH(wheel, 16383, 8192, 4096, 0) {
      POOL_SCOPE;
      const double share = wheel == 16383 ? 1 : (wheel - 8192) / 8192;
      const double hz = hz_of_key(72 + share * range);
      rig_midi_at(rig, rig->now + 5, PITCH_BEND, (unsigned)wheel % 128, (unsigned)wheel / 128);
      const Spectrum* const spectrum = settled(rig, hz);
      assert_near(cents_from(spectrum, hz), 0, 1e-4);
      assert_at_most(spectrum_aliasing(spectrum, hz), -130);
    }
    lift(rig, rig->now, 72);
    press(rig, rig->now, 84);
    assert_near(cents_from(settled(rig, 200), hz_of_key(84 - range)), 0, 1e-4);
  }
}

TEST(no_move_clicks_in_a_held_note) {
  const char* const moves[] = {"wave=3", "tuning=500", "sustain=0", "decay=20000", "bend_range=12"};
  for (size_t i = 0; i < COUNT_OF(moves); ++i) {
    Rig* const rig = rig_new("synth", 48000, "wave=0 level=0 sustain=0.5 decay=10");
    check_case("%s", moves[i]);
    press(rig, 0, 40);
    rig_midi_at(rig, 500, PITCH_BEND, 127, 127);
    const Sound out = sound_silence(9600);
    rig_run(rig, out, sound_part(out, 0, 1111));
    rig_set(rig, "%s", moves[i]);
    rig_run(rig, sound_from(out, 1111), sound_from(out, 1111));
    assert_at_most(sharpest_bend(out.left, out.frames), 0.012);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_note_is_in_tune_and_as_clean_as_the_oscillators),
      cmocka_unit_test(a_note_at_full_velocity_is_the_oscillator_at_the_same_level_and_pan),
      cmocka_unit_test(the_noise_wave_has_the_rms_of_a_sine_and_differs_from_voice_to_voice),
      cmocka_unit_test(velocity_follows_the_square_law),
      cmocka_unit_test(the_envelope_rises_in_a_line_and_falls_by_its_time_constants),
      cmocka_unit_test(a_damped_note_ends_in_true_silence_though_its_key_is_down),
      cmocka_unit_test(tuning_moves_new_and_held_notes),
      cmocka_unit_test(an_automated_tuning_makes_no_steps),
      cmocka_unit_test(the_wheel_bends_held_and_new_notes_by_its_range),
      cmocka_unit_test(no_move_clicks_in_a_held_note),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
