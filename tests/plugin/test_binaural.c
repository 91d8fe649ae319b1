// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The binaural beat's tones, modes, glides and noise bed, against their formulas.

#include "cycles.h"
#include "rig.h"

#include <stdlib.h>

TEST(each_ear_has_its_own_pure_tone_and_nothing_of_the_other) {
  enum { FRAMES = 1 << 17 };
  Dice dice = {1};
  FOR_EACH(rate, 8000, 44100, 48000, 96000) {
    for (int i = 0; i < 12; ++i) {
      POOL_SCOPE;
      // Far enough apart for the analyser to tell the two.
      const double beat =
          (double)(float)(dice_log_between(&dice, 25 * rate / FRAMES, 100) * (i % 3 ? 1 : -1));
      const double carrier = (double)(float)dice_log_between(&dice, 80, 2000);
      Rig* const rig = rig_new("binaural", rate, "level=-6 carrier=%.9g beat=%.9g", carrier, beat);
      const Sound out = rig_record(rig, FRAMES);
      FOR_EACH(side, 1, -1) {
        const Spectrum* const ear = rig_spectrum(rig, side > 0 ? out.left : out.right, FRAMES);
        const double hz = carrier + side * beat / 2;
        assert_near(spectrum_pitch(ear, 20, 4000), hz, 1e-4);
        assert_near(decibels(spectrum_amplitude(ear, hz)), -6, 1e-4);
        assert_at_most(spectrum_thd_n(ear, hz), -140);
        assert_at_most(decibels(spectrum_amplitude(ear, hz - side * beat)), -160);
      }
    }
  }
}

TEST(the_ears_follow_their_formulas_at_the_slowest_beats_and_in_the_corners) {
  FOR_EACH(carrier, 20, 200, 2000) {
    FOR_EACH(beat, -100, -0.125, 0, 0.0078125, 7.8125, 100) {
      POOL_SCOPE;
      const Sound out = rig_record(
          rig_new("binaural", 44100, "level=0 carrier=%g beat=%.9g", carrier, beat), 44100);
      assert_at_most(sine_error(out.left, 44100, 1, (carrier + beat / 2) / 44100, 0), 3e-7);
      assert_at_most(sine_error(out.right, 44100, 1, (carrier - beat / 2) / 44100, 0), 3e-7);
    }
  }
}

TEST(monaural_puts_both_tones_in_both_ears_at_half_amplitude) {
  const Sound apart = rig_record(rig_new("binaural", 48000, "level=0 beat=7"), 48000);
  for (size_t i = 0; i < apart.frames; ++i) {
    apart.left[i] = apart.right[i] = 0.5f * (apart.left[i] + apart.right[i]);
  }
  const Sound together = rig_record(rig_new("binaural", 48000, "level=0 beat=7 mode=1"), 48000);
  assert_at_most(sound_difference(together, apart), 3e-7);
}

TEST(isochronic_pulses_the_carrier_once_a_beat_with_soft_edges) {
  FOR_EACH(beat, 2, -5, 10, 40) {
    Rig* const rig = rig_new("binaural", 48000, "level=0 carrier=1000 mode=2 beat=%g", beat);
    const Sound out = rig_record(rig, 1 << 17);
    assert_memory_equal(out.left, out.right, out.frames * sizeof(float));

    const size_t pulse = rig_frames(rig, 1 / fabs(beat));
    for (size_t top = pulse; top + pulse < out.frames; top += pulse) {
      assert_near(sample_peak(out.left + top - 24, 48), 1, 1e-3);
      assert_at_most(sample_peak(out.left + top + pulse / 2 - 24, 48), 1e-3);
    }
    // A hard edge would leave -20 dB this far from the carrier.
    const Spectrum* const spectrum = rig_spectrum(rig, out.left, out.frames);
    assert_near(spectrum_pitch(spectrum, 20, 20000), 1000, 0.5 * fabs(beat));
    assert_at_most(10 * log10(spectrum_band_power(spectrum, 1000 + 20 * fabs(beat), 24000)), -60);
  }
}

TEST(no_mode_clicks_at_rest_or_when_anything_moves) {
  const char* const moves[] = {"mode=0",  "mode=1",   "mode=2",    "carrier=150",
                               "beat=-9", "beat=0.0", "level=-100"};
  for (int mode = 0; mode < 3; ++mode) {
    for (size_t i = 0; i < COUNT_OF(moves); ++i) {
      FOR_EACH(frame, 1001, 2222, 3579) {
        POOL_SCOPE;
        Rig* const rig = rig_new("binaural", 48000, "level=0 carrier=100 glide=0 mode=%d", mode);
        const Sound out = sound_silence(9600);
        rig_run(rig, out, sound_part(out, 0, (size_t)frame));
        rig_set(rig, "%s", moves[i]);
        rig_run(rig, sound_from(out, rig->now), sound_from(out, rig->now));
        check_case("mode=%d, then %s at frame %g", mode, moves[i], frame);
        assert_at_most(sharpest_bend(out.left, out.frames), 0.008);
        assert_at_most(sharpest_bend(out.right, out.frames), 0.008);
      }
    }
  }
}

TEST(a_glide_is_a_straight_line_that_arrives_on_time) {
  Rig* const rig = rig_new("binaural", 48000, "carrier=1000 beat=40 glide=10");
  rig_skip(rig, 1000);
  rig_set(rig, "carrier=500 beat=-20");
  for (int tenth = 0; tenth < 110; ++tenth) {
    const Sound out = rig_record(rig, 4800);
    const double share = fmin(1, (tenth + 0.5) / 100);
    assert_near(cycles_of(out.left, 4800, 48000).hz, 1020 - 530 * share, 0.15);
    assert_near(cycles_of(out.right, 4800, 48000).hz, 980 - 470 * share, 0.15);
  }
}

TEST(the_bed_is_pink_and_has_a_level_of_its_own) {
  enum { FRAMES = 1 << 20 };
  const Sound bed = rig_record(rig_new("binaural", 48000, "level=-100 noise=-30"), FRAMES);
  assert_near(decibels(M_SQRT2 * sound_rms(bed)), -30, 0.25);
  assert_near(correlation(bed.left, bed.right, FRAMES), 0, 0.05);

  const Spectrum spectrum = spectrum_averaged(bed.left, FRAMES, 48000, 1 << 14);
  pool_keep(spectrum.power, free);
  FOR_EACH(octave, 100, 400, 2000) {
    const double power = spectrum_band_power(&spectrum, octave, 2 * octave);
    assert_near(10 * log10(power / spectrum_band_power(&spectrum, 8000, 16000)), 0, 0.4);
  }

  const Sound tones = rig_record(rig_new("binaural", 48000, "level=-6"), 4800);
  const Sound both = rig_process(rig_new("binaural", 48000, "level=-100 noise=-30"), tones);
  assert_at_most(
      sound_difference(rig_record(rig_new("binaural", 48000, "level=-6 noise=-30"), 4800), both),
      1e-6);
}

TEST(a_bed_that_comes_back_does_not_depend_on_the_blocks) {
  Sound out[2];
  for (int i = 0; i < 2; ++i) {
    Rig* const rig = rig_new("binaural", 48000, "noise=-10");
    rig->block = i == 0 ? 32 : 256;
    rig_set_at(rig, 1024, "noise", -100);
    rig_set_at(rig, 8192, "noise", -10);
    out[i] = rig_record(rig, 12000);
  }
  assert_at_most(sound_difference(out[0], out[1]), 0);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(each_ear_has_its_own_pure_tone_and_nothing_of_the_other),
      POOLED(the_ears_follow_their_formulas_at_the_slowest_beats_and_in_the_corners),
      POOLED(monaural_puts_both_tones_in_both_ears_at_half_amplitude),
      POOLED(isochronic_pulses_the_carrier_once_a_beat_with_soft_edges),
      POOLED(no_mode_clicks_at_rest_or_when_anything_moves),
      POOLED(a_glide_is_a_straight_line_that_arrives_on_time),
      POOLED(the_bed_is_pink_and_has_a_level_of_its_own),
      POOLED(a_bed_that_comes_back_does_not_depend_on_the_blocks),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
