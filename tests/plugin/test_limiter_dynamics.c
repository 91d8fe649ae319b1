// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// How the brickwall's gain moves: attack, hold, release and link; and the meters that show it.

#include "limiting.h"

/// The first frame from `first` on in which the gain has come back to `gain`.
static double frame_reaching(const float* gains, size_t first, size_t frames, double gain) {
  while (first < frames && (double)gains[first] < gain) {
    ++first;
  }
  return (double)first;
}

TEST(release_is_the_time_constant_of_the_recovery) {
  FOR_EACH(rate, 44100, 48000, 96000) {
    FOR_EACH(release, 1, 10, 50, 300, 2000) {
      POOL_SCOPE;
      Rig* const rig = rig_new("limiter", rate, "lookahead=0.25 release=%g", release);
      const Sound in = sound_silence(rig_frames(rig, 0.05 + 0.003 * release));
      in.left[1000] = 4.0f;
      const float* const gain = gain_under(rig, in);
      const double frames = frame_reaching(gain, 1000, in.frames, 1 - 0.4 / M_E) -
                            frame_reaching(gain, 1000, in.frames, 1 - 0.4);
      assert_near(frames, release * rate / 1000, 2 + 0.005 * frames);
    }
  }
}

TEST(the_attack_is_smooth_and_spans_the_lookahead) {
  FOR_EACH(lookahead, 1.5, 5, 10) {
    Rig* const rig = rig_new("limiter", 48000, "true_peak=0 lookahead=%g", lookahead);
    const size_t span = rig_frames(rig, lookahead / 1000);
    const Sound in = sound_silence(2000);
    in.left[1003] = 8.0f;
    const float* const gain = gain_under(rig, in);
    assert_near(gain[1003 - span - 24], 1, 0);
    assert_between(gain[1003 - span / 2], 0.2, 0.8);
    assert_near(gain[1003], amplitude_of(DEFAULT_CEILING_DB) / 8, 1e-5);
    assert_at_most(steepest_step(gain, in.frames), 2.5 / (double)span);
  }
}

TEST(bass_at_6_dbfs_stays_clean) {
  FOR_EACH(rate, 44100, 48000, 96000) {
    FOR_EACH(hz, 25, 31, 40, 47, 60, 82.4, 110, 220, 997) {
      POOL_SCOPE;
      const size_t frames = rate > 48000 ? 1 << 17 : 1 << 16;
      Rig* const rig = rig_new("limiter", rate, " ");
      const Sound out = rig_process(rig, signal_sine(frames + 48000, 2, hz / rate, 0));
      const Spectrum* const spectrum = rig_spectrum(rig, out.left + 48000, frames);
      check_case("%g Hz at %g Hz", hz, rate);
      assert_at_most(spectrum_thd_n(spectrum, hz), hz < 47 ? -80 : -100);
      assert_near(decibels(spectrum_amplitude(spectrum, hz)), DEFAULT_CEILING_DB, 0.02);
    }
  }
}

TEST(treble_gets_no_hold_that_only_bass_needs) {
  Rig* const rig = rig_new("limiter", 48000, "release=1");
  const Sound in = signal_sine(4800, 4, 0.1, 0);
  sound_scale(sound_from(in, 2400), 0.01);
  assert_at_most(frame_reaching(gain_under(rig, in), 2400, 4800, 0.9), 2400 + 0.005 * 48000);
}

/// The RMS from a textbook limiter with the default settings, and a fixed hold that suits bass.
static double textbook_rms(Sound in, double rate) {
  const size_t ahead = (size_t)(0.0015 * rate);
  const size_t hold = (size_t)(0.011 * rate);
  const double release = exp(-1 / (0.05 * rate));
  double* const peaks = pool_array(in.frames + ahead + hold + 1, sizeof(double));
  for (size_t i = 0; i < in.frames; ++i) {
    const double peak = (double)fmaxf(fabsf(in.left[i]), fabsf(in.right[i]));
    for (size_t k = ahead + hold + 1; k-- > 0 && peaks[i + k] < peak;) {
      peaks[i + k] = peak;
    }
  }
  const Sound out = sound_copy(in);
  double gain = 1;
  for (size_t i = 0; i < in.frames; ++i) {
    const double needed = fmin(1, amplitude_of(DEFAULT_CEILING_DB) / peaks[i + ahead]);
    gain = fmin(needed, needed + release * (gain - needed));
    sound_scale(sound_part(out, i, 1), gain);
  }
  return sound_rms(out);
}

TEST(music_is_no_quieter_than_from_a_sample_peak_limiter_with_a_fixed_hold) {
  for (uint64_t seed = 0; seed < 6; ++seed) {
    POOL_SCOPE;
    const double rate = seed % 2 ? 48000 : 44100;
    const Sound song = sound_scale(signal_music(2, rate, seed), 4);
    const Sound out = limited(rig_new("limiter", rate, " "), song);
    assert_between(decibels(sound_rms(out) / textbook_rms(song, rate)), 0, 1.5);
  }
}

TEST(link_shares_the_gain_by_its_amount) {
  const double needed = amplitude_of(DEFAULT_CEILING_DB) / 4;
  FOR_EACH(link, 0, 0.25, 0.5, 1) {
    Rig* const rig = rig_new("limiter", 48000, "link=%g", link);
    const float* const gain = gain_under(rig, signal_fade(signal_sine(9600, 4, 0.02, 0), 0));
    assert_near(gain[8000], 1 + link * (needed - 1), link > 0 ? 1e-3 : 0);
  }
}

TEST(the_channels_are_treated_alike_and_unlinked_they_are_two_mono_limiters) {
  const Sound in = sound_scale(signal_music(1, 48000, 7), 4);
  const Sound swapped = {in.right, in.left, in.frames};
  FOR_EACH(mode, 0, 1) {
    const Sound out = limited(rig_new("limiter", 48000, "link=0.6 mode=%g", mode), in);
    const Sound mirror = limited(rig_new("limiter", 48000, "link=0.6 mode=%g", mode), swapped);
    assert_at_most(sound_difference(out, (Sound){mirror.right, mirror.left, in.frames}), 1e-6);

    const Sound mono = {limited(rig_new("limiter_mono", 48000, "mode=%g", mode), in).left,
                        limited(rig_new("limiter_mono", 48000, "mode=%g", mode), swapped).left,
                        in.frames};
    assert_at_most(
        sound_difference(limited(rig_new("limiter", 48000, "link=0 mode=%g", mode), in), mono),
        1e-6);
  }
}

TEST(a_host_that_polls_25_times_a_second_sees_a_lone_peak) {
  Dice dice = {1};
  for (int i = 0; i < 60; ++i) {
    POOL_SCOPE;
    Rig* const rig = rig_new(i % 2 ? "limiter" : "limiter_mono", i % 3 ? 48000 : 8000, "release=1");
    rig->block = (uint32_t)dice_log_between(&dice, 4, 2000);
    const size_t poll = rig_frames(rig, 0.04);
    const Sound in = sound_silence(12 * poll);
    in.left[dice_below(&dice, 5 * (uint32_t)poll)] = 4.0f;
    double reduction = 0;
    double peak = -100;
    for (size_t first = 0; first < in.frames; first += poll) {
      rig_process(rig, sound_part(in, first, poll));
      reduction = worse(reduction, (double)*rig_control(rig, "reduction"));
      peak = worse(peak, (double)*rig_control(rig, "peak"));
    }
    assert_near(reduction, decibels(4) - DEFAULT_CEILING_DB, 0.05);
    assert_near(peak, DEFAULT_CEILING_DB, 0.05);
    assert_near(*rig_control(rig, "reduction"), 0, 1e-4);
    assert_near(*rig_control(rig, "peak"), -100, 0);
  }
}

TEST(the_meters_read_a_steady_tone_in_either_channel) {
  FOR_EACH(level, -40, -6, 0, 20) {
    for (int side = 0; side < 2; ++side) {
      Rig* const rig = rig_new("limiter", 48000, "link=0");
      const Sound tone = signal_sine(48000, amplitude_of(level), 997.0 / 48000, 0);
      float* const silence = sound_silence(48000).left;
      rig_process(rig, (Sound){side ? silence : tone.left, side ? tone.right : silence, 48000});
      assert_near(*rig_control(rig, "reduction"), fmax(0, level - DEFAULT_CEILING_DB), 0.02);
      assert_near(*rig_control(rig, "peak"), fmin(level, DEFAULT_CEILING_DB), 0.02);
    }
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(release_is_the_time_constant_of_the_recovery),
      POOLED(the_attack_is_smooth_and_spans_the_lookahead),
      POOLED(bass_at_6_dbfs_stays_clean),
      POOLED(treble_gets_no_hold_that_only_bass_needs),
      POOLED(music_is_no_quieter_than_from_a_sample_peak_limiter_with_a_fixed_hold),
      POOLED(link_shares_the_gain_by_its_amount),
      POOLED(the_channels_are_treated_alike_and_unlinked_they_are_two_mono_limiters),
      POOLED(a_host_that_polls_25_times_a_second_sees_a_lone_peak),
      POOLED(the_meters_read_a_steady_tone_in_either_channel),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
