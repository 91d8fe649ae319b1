// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What SBaGen+ adds, against its formulas; and the refusal of what only SBaGenX has.

#include "levels.h"
#include "pool.h"
#include "rig.h"
#include "spectrum.h"

#include <stdio.h>
#include <string.h>

static Sound play_spec(const char* shape, double hz, const char* rest) {
  char text[96];
  snprintf(text, sizeof(text), "-i %s:%.9g%s", shape, hz, rest);
  check_case("%s", text);
  return rig_play(text, 0.0, 1.0);
}

static double aliasing(const float* x, double fundamental_hz) {
  Spectrum spectrum = spectrum_of(x, RIG_RATE, RIG_RATE);
  const double db = spectrum_aliasing(&spectrum, fundamental_hz);
  spectrum_free(&spectrum);
  return db;
}

TEST(waveforms_have_their_fourier_series_and_no_aliasing) {
  static const char* const shapes[] = {"square", "sawtooth", "triangle"};
  for (size_t shape = 0; shape < COUNT_OF(shapes); ++shape) {
    FOR_EACH(hz, 110.7, -431.3, 2999.1, 5003.7) {
      const Sound sound = play_spec(shapes[shape], hz, "/50");
      for (int k = 1; k <= 3; ++k) {
        const double series[] = {k % 2 * 4.0 / (M_PI * k), 2.0 / (M_PI * k),
                                 k % 2 * 8.0 / (M_PI * M_PI * k * k)};
        assert_near(rig_amplitude(sound.left, RIG_RATE, k * fabs(hz)), 0.5 * series[shape], 1e-4);
      }
      assert_at_most(aliasing(sound.left, fabs(hz)), -120.0);
    }
  }
}

TEST(waveforms_start_where_those_of_sbagen_plus_do) {
  const size_t eighth = RIG_RATE / 8;
  assert_near(play_spec("square", 1.0, "/100").left[eighth], 1.0, 1e-3);
  assert_near(play_spec("sawtooth", 1.0, "/100").left[eighth], -0.75, 1e-3);
  assert_near(play_spec("triangle", 1.0, "/100").left[eighth], -0.5, 1e-3);
}

TEST(a_sliding_waveform_is_the_sum_of_its_sliding_harmonics) {
  // Only the first and the third lie under the filter's stop band, and both in its pass band.
  const Sound square = rig_play("a: square:5000/50;b: square:5400/50;0:00 a ->;0:00:01 b", 0, 1);
  const Sound sines = rig_play("a: 5000/63.661977 15000/21.220659;"
                               "b: 5400/63.661977 16200/21.220659;0:00 a ->;0:00:01 b",
                               0, 1);
  assert_at_most(sound_difference(sound_part(square, 0, 40000), sines), 1e-4);
}

TEST(a_shaped_pulse_is_on_for_its_share_and_does_not_alias) {
  const Sound square = play_spec("square", 410.0, "@41/50");
  assert_at_most(aliasing(square.left, 41.0), -95.0);
  const Sound slow = play_spec("square", 400.0, "@1/50");
  assert_near(rms(slow.left + 441, RIG_RATE / 2 - 882), 0.5, 0.005);
  assert_near(sample_peak(slow.left + RIG_RATE / 2 + 45, RIG_RATE / 2 - 90), 0.0, 0.0);
  const Sound saw = play_spec("sawtooth", 400.0, "@1/50");
  assert_near(sample_peak(saw.left + 45, (size_t)(0.64 * RIG_RATE)), 0.0, 0.0);
  assert_near(rms(saw.left + RIG_RATE - 541, 441), 0.5 / sqrt(3.0), 0.005);
}

TEST(options_set_the_default_waveform_and_the_volume) {
  const Sound by_option = rig_play("-N -w Square -V 50 -i 200+4/40 sine:90/20 pink/20", 0, 0.2);
  const Sound by_hand = rig_play("-i square:200+4/20 90/10 pink/10", 0, 0.2);
  assert_near(sound_difference(by_option, by_hand), 0.0, 0.0);
  assert_near(sound_difference(rig_play("-w triangle -p slide 200+4/20", 9, 0.2),
                               rig_play("-p slide triangle:200+4/20", 9, 0.2)),
              0.0, 0.0);
}

TEST(a_change_of_waveform_goes_through_silence) {
  const char* const text = "a: square:200/40;b: triangle:200/40;0:00 a ->;0:00:10 b";
  assert_at_most(sound_peak(rig_play(text, 4.99, 0.02)), 0.002);
}

static double sine_at(double hz, size_t frame) {
  return sin(2.0 * M_PI * hz * (double)frame / RIG_RATE);
}

static double pan_at(double factor, double width_us, double hz, size_t frame) {
  return fmax(-1.0, fmin(1.0, factor * width_us * 0.0441 / 128.0 * sine_at(hz, frame)));
}

static void assert_spins(const char* spin, const char* noise, double width_us, double hz) {
  const Sound spun = rig_play(spin, 0.0, 1.0);
  const Sound still = rig_play(noise, 0.0, 1.0);
  for (size_t i = 0; i < spun.frames; ++i) {
    const double pan = pan_at(1.5, width_us, hz, i);
    assert_near(spun.left[i], (double)still.left[i] * (1.0 - pan), 1e-6);
    assert_near(spun.right[i], (double)still.left[i] * (1.0 + pan), 1e-6);
  }
}

TEST(brown_and_white_spins_swing_the_level) {
  assert_spins("-i bspin:600+3/40", "-i brown/40", 600.0, 3.0);
  assert_spins("-i wspin:2500-2/40", "-i white/40", 2500.0, -2.0);
}

/// The output for a steady input of 1 on the left and 0.5 on the right.
static Sound treat_input(const char* text, size_t seconds) {
  const Sound sound = sound_silence(seconds * RIG_RATE);
  for (size_t i = 0; i < sound.frames; ++i) {
    sound.left[i] = 1.0f;
    sound.right[i] = 0.5f;
  }
  Rig rig = rig_read(text);
  rig_process(&rig, RIG_RATE, 0, sound);
  sbg_sequence_free(&rig.sequence);
  return sound;
}

// SBaGen+ plays the input plus 0.7 of an effect. We play that over 1.7.

TEST(mixspin_moves_one_side_of_the_input_to_the_other) {
  const Sound sound = treat_input("-i mix/80 mixspin:1500+3/60", 1);
  for (size_t i = 0; i < sound.frames; ++i) {
    const double pan = pan_at(0.5 + 3.5 * 0.6, 1500.0, 3.0, i);
    const double left = pan > 0.0 ? 1.0 - pan : 1.0 - 0.5 * pan;
    assert_near(sound.left[i], 0.8 * (1.0 + 0.7 * left) / 1.7, 1e-6);
    assert_near(sound.left[i] + sound.right[i], 0.8 * 1.5, 1e-6);
  }
}

TEST(mixpulse_dips_the_input_between_pulses) {
  const Sound sound = treat_input("-i mixpulse:7/60 mix/80", 1);
  for (size_t i = 0; i < sound.frames; ++i) {
    const double u = fmax(0.0, (sine_at(7.0, i) - 0.3) / 0.7);
    const double effect = 1.0 - 0.9 + 0.9 * u * u * (3.0 - 2.0 * u);
    assert_near(sound.left[i], 0.8 * (1.0 + 0.7 * effect) / 1.7, 1e-6);
  }
}

TEST(effects_come_and_go_without_a_step) {
  const Sound sound = treat_input("-F 1000;a: mix/80;b: mix/80 mixspin:2000+1.3/90 mixpulse:2.1/90;"
                                  "0:00 a;0:00:01 b;0:00:03 a",
                                  4);
  assert_at_most(steepest_step(sound.left, sound.frames), 0.001);
}

TEST(what_only_sbagenx_has_is_refused_by_its_name) {
  static const char* const cases[][2] = {
      {"custom00: e=2 0 1 0", "customNN"},
      {"noise03: 0 -3 -6", "noiseNN"},
      {"spin12: 0 1 0 -1", "spinNN"},
      {"a: custom00:200+4/20", "customNN"},
      {"a: noise00/20", "noiseNN"},
      {"a: spin00:spin:300+1/20", "spinNN"},
      {"a: noisepulse:4/20", "uses noisepulse"},
      {"a: triangle:noisebeat:4/20", "uses noisebeat"},
      {"a: orbitbeat:200+4+0.1/20", "uses orbitbeat"},
      {"a: mix/80 mixbeat:4/20", "uses mixbeat"},
      {"a: mix/80 mixam:4:d=0.5", "uses mixam"},
      {"0:00 200+4/20 step", "tone spec in a time line"},
      {"0:00 == pink/20", "tone spec in a time line"},
      {"-I s=0:d=0.5", "'-I'"},
      {"-b 24", "'-b 24'"},
      {"-p sigmoid t30,30,0 00ls+", "'sigmoid'"},
      {"-p curve a.sbgf 00ls", "'curve'"},
  };
  for (size_t i = 0; i < COUNT_OF(cases); ++i) {
    Rig rig = rig_try(cases[i][0]);
    const char* const message = rig.heard[SBG_ERROR];
    if (rig.valid || !strstr(message, cases[i][1]) || !strstr(message, "only SBaGenX")) {
      fail_msg("%s gave: %s", cases[i][0], message);
    }
    sbg_sequence_free(&rig.sequence);
  }
  assert_at_least(sound_peak(rig_play("custom00: 200/20;noise01: -;0:00 custom00", 0, 0.1)), 0.19);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(waveforms_have_their_fourier_series_and_no_aliasing),
      POOLED(waveforms_start_where_those_of_sbagen_plus_do),
      POOLED(a_sliding_waveform_is_the_sum_of_its_sliding_harmonics),
      POOLED(a_shaped_pulse_is_on_for_its_share_and_does_not_alias),
      POOLED(options_set_the_default_waveform_and_the_volume),
      POOLED(a_change_of_waveform_goes_through_silence),
      POOLED(brown_and_white_spins_swing_the_level),
      POOLED(mixspin_moves_one_side_of_the_input_to_the_other),
      POOLED(mixpulse_dips_the_input_between_pulses),
      POOLED(effects_come_and_go_without_a_step),
      POOLED(what_only_sbagenx_has_is_refused_by_its_name),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
