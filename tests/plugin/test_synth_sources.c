// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The synth's two sources and their unison copies.

#include "notes.h"

/// Audible power that is further from every harmonic than the share `detuning` of its frequency, in
/// dB of all audible power, and scaled up as if it lay under the harmonics too.
static double aliasing(const Spectrum* spectrum, double hz, double detuning) {
  double all = 0;
  double stray = 0;
  double clear_bins = 0;
  const size_t bins = (size_t)(20000 / spectrum->bin_hz);
  for (size_t bin = 0; bin < bins; ++bin) {
    const double bin_hz = (double)bin * spectrum->bin_hz;
    const double harmonic_hz = hz * fmax(round(bin_hz / hz), 1);
    const bool is_clear =
        fabs(bin_hz - harmonic_hz) > detuning * harmonic_hz + 11 * spectrum->bin_hz;
    all += spectrum->power[bin];
    stray += is_clear ? spectrum->power[bin] : 0;
    clear_bins += is_clear;
  }
  return 10 * log10(stray / all * (double)bins / clear_bins);
}

/// The copies are kept close enough to leave gaps between the highest harmonics.
static double aliasing_of(double rate, unsigned key, const char* settings) {
  POOL_SCOPE;
  const double hz = hz_of_key(key);
  const double detuning = fmin(hz / 20000 / 8, 0.03);
  Rig* const rig = rig_new("synth", rate, "mix=0.5 interval=12 detune=%g unison=7 spread=%g %s",
                           600 * detuning, 0.5 * detuning / 0.03, settings);
  check_case("key %u at %g Hz, %s", key, rate, settings);
  press(rig, 17, key);
  rig_skip(rig, rig_frames(rig, 0.1 + 100 / hz));
  const size_t frames = (size_t)exp2(ceil(log2(fmax(64 * rate / hz, 8192))));
  return aliasing(rig_spectrum(rig, rig_record(rig, frames).left, frames), hz, detuning);
}

TEST(both_sources_in_unison_through_a_resonant_filter_are_clean_on_every_key) {
  const char* const patches[] = {
      "wave=2 wave2=1 filter=2 resonance=0.7 cutoff=1500 key_track=1",
      "wave=1 wave2=3 width=0.6 filter=1 resonance=1 cutoff=14000",
      "wave=3 wave2=2 filter=4 resonance=0.7 cutoff=500 key_track=1",
      "wave=2 wave2=0 filter=3 resonance=0.7 cutoff=200 key_track=0.5",
      "wave=2 wave2=2 filter=2 resonance=1 cutoff=500 key_track=1",
  };
  for (unsigned key = 0; key < 128; ++key) {
    for (unsigned i = 0; i < COUNT_OF(patches); ++i) {
      if (key >= 60 || key % COUNT_OF(patches) == i) { // Low keys take long
        assert_at_most(aliasing_of((key + i) % 2 ? 44100 : 48000, key, patches[i]), -125);
      }
    }
  }
}

TEST(either_source_alone_is_the_plain_wave) {
  for (int wave = SINE; wave <= TRIANGLE; ++wave) {
    FOR_EACH(key, 30, 69, 120) {
      POOL_SCOPE;
      Rig* const plain = rig_new("synth", 44100, "wave=%d level=0", wave);
      Rig* const first = rig_new("synth", 44100, "wave=%d level=0 voicing=%d", wave, MONO);
      Rig* const second = rig_new("synth", 44100, "wave2=%d level=0 mix=1 interval=-7", wave);
      press(plain, 5, (unsigned)key);
      press(first, 5, (unsigned)key);
      press(second, 5, (unsigned)key + 7);
      const Sound expected = rig_record(plain, 1000);
      assert_at_most(sound_difference(rig_record(first, 1000), expected), 2e-3);
      assert_at_most(sound_difference(rig_record(second, 1000), expected), 2e-3);
    }
  }
}

TEST(the_second_source_has_its_share_and_its_pitch) {
  FOR_EACH(interval, -36, -5, 19) {
    Rig* const rig =
        rig_new("synth", 48000, "wave=0 wave2=0 level=0 mix=0.75 interval=%g detune=-30", interval);
    press(rig, 0, 81);
    const double hz = hz_of_key(81 + interval - 0.3);
    const Spectrum* const spectrum = settled(rig, 100);
    assert_near(cents_from(spectrum, hz), 0, 0.01);
    assert_near(spectrum_amplitude(spectrum, hz), 0.75, 1e-4);
    assert_near(spectrum_amplitude(spectrum, 880), 0.25, 1e-4);
  }
}

TEST(a_source_above_half_the_rate_is_silent) {
  for (int wave = SINE; wave <= TRIANGLE; ++wave) {
    Rig* const rig = rig_new("synth", 48000, "wave2=%d mix=1 interval=36", wave);
    press(rig, 0, 110);
    assert_at_most(sound_peak(rig_record(rig, 2000)), 0);
  }
}

TEST(width_gives_the_harmonics_of_a_pulse_and_of_a_leaning_triangle) {
  FOR_EACH(wave, SQUARE, TRIANGLE) {
    Rig* const rig = rig_new("synth", 48000, "wave=%g level=0", wave);
    press(rig, 0, 57);
    FOR_EACH(width, 0.3, -1, 0.9) {
      rig_set(rig, "width=%g", width);
      const double duty = 0.5 + 0.49 * width;
      const Spectrum* const spectrum = settled(rig, 220);
      for (int k = 1; k < 20; ++k) {
        const double pulse = 4 * fabs(sin(M_PI * k * duty)) / (M_PI * k);
        assert_near(spectrum_amplitude(spectrum, 220.0 * k),
                    wave == SQUARE ? pulse : pulse / (2 * M_PI * k * duty * (1 - duty)), 1e-4);
      }
      assert_at_most(spectrum_aliasing(spectrum, 220), -130);
    }
  }
}

TEST(unison_keeps_the_loudness_and_spreads_in_pitch_and_from_left_to_right) {
  FOR_EACH(unison, 2, 3, 4, 7) {
    POOL_SCOPE;
    Rig* const rig = rig_new("synth", 48000, "wave=0 level=0 unison=%g spread=1", unison);
    press(rig, 0, 105);
    rig_skip(rig, 4800);
    const Sound out = rig_record(rig, 65536);
    const Spectrum* const sides[] = {rig_spectrum(rig, out.left, out.frames),
                                     rig_spectrum(rig, out.right, out.frames)};
    double outermost[2] = {0, 0};
    for (int side = 0; side < 2; ++side) {
      assert_near(spectrum_band_power(sides[side], 3520 * 0.968, 3520 * 1.032), 1, 1e-3);
      outermost[0] += spectrum_band_power(sides[side], 3520 * 0.968, 3520 * 0.974);
      outermost[1] += spectrum_band_power(sides[side], 3520 * 1.026, 3520 * 1.032);
    }
    assert_near(outermost[0], 2 / unison, 1e-3);
    assert_near(outermost[1], 2 / unison, 1e-3);
    assert_near(correlation(out.left, out.right, out.frames), fmod(unison, 2) / unison, 0.02);
    rig_set(rig, "spread=0");
    rig_skip(rig, 9600);
    const Sound narrow = rig_record(rig, 1000);
    assert_at_most(largest_difference(narrow.left, narrow.right, narrow.frames), 1e-5);
  }
}

TEST(noise_keeps_its_level_in_unison) {
  FOR_EACH(unison, 1, 2, 7) {
    Rig* const rig =
        rig_new("synth", 48000, "wave2=%d mix=1 level=-20 attack=0.1 unison=%g", NOISE, unison);
    press(rig, 0, 127);
    assert_near(decibels(M_SQRT2 * sound_rms(rig_record(rig, 48000))), -20, 0.1);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(both_sources_in_unison_through_a_resonant_filter_are_clean_on_every_key),
      cmocka_unit_test(either_source_alone_is_the_plain_wave),
      cmocka_unit_test(the_second_source_has_its_share_and_its_pitch),
      cmocka_unit_test(a_source_above_half_the_rate_is_silent),
      cmocka_unit_test(width_gives_the_harmonics_of_a_pulse_and_of_a_leaning_triangle),
      cmocka_unit_test(unison_keeps_the_loudness_and_spreads_in_pitch_and_from_left_to_right),
      cmocka_unit_test(noise_keeps_its_level_in_unison),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
