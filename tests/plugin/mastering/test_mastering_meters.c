// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The mastering limiter's output ports, against libebur128 and a reconstruction of its output.

#include "damage.h"
#include "limiting.h"

#include <ebur128.h>

static double reading(Rig* rig, const char* symbol) {
  return (double)*rig_control(rig, symbol);
}

static double reference(int (*read)(ebur128_state*, double*), ebur128_state* meter) {
  double figure = (double)NAN;
  read(meter, &figure);
  return figure;
}

/// By a sinc under a Hann window, which leaves the sound as it is for a factor of 1.
static Sound upsampled(Sound sound, size_t factor) {
  const size_t reach = factor > 1 ? 32 * factor : 0;
  const Sound out = sound_silence(sound.frames * factor + 2 * reach);
  for (size_t k = 0; k <= 2 * reach; ++k) {
    const double x = M_PI * ((double)k - (double)reach) / (double)factor;
    const float tap = k == reach ? 1.0f : (float)(sin(x) / x * (0.5 + 0.5 * cos(x / 32)));
    for (size_t i = 0; i < sound.frames; ++i) {
      out.left[i * factor + k] += tap * sound.left[i];
      out.right[i * factor + k] += tap * sound.right[i];
    }
  }
  return sound_part(out, reach, sound.frames * factor);
}

// libebur128 has the standard's weighting only near 48 kHz.
TEST(the_loudness_is_that_of_the_output) {
  FOR_EACH(rate, 8000, 44100, 48000) {
    POOL_SCOPE;
    const Sound song = signal_music(4, rate, 1);
    Rig* const rig = rig_new("mastering", rate, " ");
    const size_t factor = (size_t)(48000 / rate);
    ebur128_state* meter =
        ebur128_init(2, (unsigned long)rate * factor, EBUR128_MODE_I | EBUR128_MODE_LRA);
    FOR_EACH(gain, -6, 9, 0) {
      rig_set(rig, "gain=%g", gain);
      const Sound out = upsampled(rig_process(rig, song), factor);
      ebur128_add_frames_float(meter, sound_interleaved(out), out.frames);
      assert_near(reading(rig, "momentary"), reference(ebur128_loudness_momentary, meter), 0.1);
      assert_near(reading(rig, "short_term"), reference(ebur128_loudness_shortterm, meter), 0.05);
      assert_near(reading(rig, "integrated"), reference(ebur128_loudness_global, meter), 0.05);
    }
    // EBU Tech 3342 allows 1 LU, and libebur128 has only ten windows to go by.
    assert_near(reading(rig, "range"), reference(ebur128_loudness_range, meter), 1);
    ebur128_destroy(&meter);
  }
}

/// By BS.1770, 997 Hz in both channels is as loud in LUFS as its peak is in dBFS.
static void play_tone(Rig* rig, double db, double seconds) {
  POOL_SCOPE;
  rig_process(rig, signal_sine(rig_frames(rig, seconds), amplitude_of(db), 997 / rig->rate, 0));
}

TEST(a_reset_restarts_the_integrated_figures_alone_and_only_once) {
  Rig* const rig = rig_new("mastering", 48000, " ");
  assert_near(reading(rig, "integrated"), -100, 0);
  play_tone(rig, -10, 4);
  play_tone(rig, -20, 4);
  assert_between(reading(rig, "integrated"), -14, -12);
  assert_near(reading(rig, "range"), 10, 1);

  rig_set(rig, "reset=1");
  play_tone(rig, -20, 0.001);
  assert_near(reading(rig, "integrated"), -100, 0);
  assert_near(reading(rig, "range"), 0, 0);
  assert_near(reading(rig, "short_term"), -20, 0.05);

  play_tone(rig, -20, 1);
  rig_set(rig, "target=-23");
  play_tone(rig, -20, 0.1);
  assert_near(reading(rig, "integrated"), -20, 0.05);
}

TEST(once_the_transport_has_rolled_only_rolling_time_is_integrated) {
  Rig* const rig = rig_new("mastering", 48000, "target=-14");
  rig_transport_at(rig, rig->now, 0, 0);
  play_tone(rig, -6, 2);
  assert_near(reading(rig, "integrated"), -6, 0.1);
  for (int pass = 0; pass < 2; ++pass) {
    play_tone(rig, -23, 0.05); // The latency, for which a DAW makes up
    rig_transport_at(rig, rig->now, 0, 1);
    play_tone(rig, -23, 4);
    assert_near(reading(rig, "max_peak"), pass == 0 ? -23 : -6, 0.5);
    rig_transport_at(rig, rig->now, 192000, 0);
    play_tone(rig, -6, 4);
    assert_near(reading(rig, "short_term"), -6, 0.05);
    assert_near(reading(rig, "integrated"), -23, 0.05);
    assert_near(reading(rig, "max_short_term"), -23, 0.05);
    assert_near(reading(rig, "range"), 0, 0.1);
    assert_near(reading(rig, "target_gain"), 9, 0.1);
  }
}

static double lufs_of(Sound sound, double rate) {
  ebur128_state* meter = ebur128_init(2, (unsigned long)rate, EBUR128_MODE_I);
  ebur128_add_frames_float(meter, sound_interleaved(sound), sound.frames);
  const double lufs = reference(ebur128_loudness_global, meter);
  ebur128_destroy(&meter);
  return lufs;
}

TEST(the_gain_for_the_target_meets_it_whatever_the_gain_was) {
  const char* const settings[] = {"gain=-20",
                                  "gain=0 character=0",
                                  "gain=9 character=1 ceiling=-2",
                                  "gain=30",
                                  "gain=6 unity=1",
                                  "gain=3 link=0",
                                  "enabled=0",
                                  "style=1",
                                  "style=1 gain=12 character=0",
                                  "style=1 gain=-9 character=1"};
  for (size_t i = 0; i < COUNT_OF(settings); ++i) {
    POOL_SCOPE;
    const double rate = i % 2 ? 44100 : 96000;
    const Sound song = signal_music(4, rate, 20 + i);
    Rig* const played = rig_new("mastering", rate, "%s", settings[i]);
    rig_transport_at(played, 0, 0, 1);
    rig_transport_at(played, song.frames, 0, 0);
    rig_process(played, song);
    rig_set(played, "gain=17"); // Typed after the piece, it must not matter.
    FOR_EACH(target, -23, -14, -11) {
      rig_set(played, "target=%g", target);
      rig_skip(played, rig_frames(played, 0.11));
      Rig* const again = rig_new("mastering", rate, "%s unity=0 enabled=1 gain=%g", settings[i],
                                 reading(played, "target_gain"));
      assert_near(lufs_of(rig_process(again, song), rate), target, 0.5);
    }
  }
}

// With `unity`, the output's loudness does not correct the forecast.
TEST(the_gain_for_the_target_weighs_each_frequency_as_the_standard_does) {
  FOR_EACH(rate, 22050, 44100, 48000, 96000) {
    FOR_EACH(hz, 25, 100, 700, 1000, 1500, 2000, 3000, 6000, 9000, 10500) {
      POOL_SCOPE;
      const Sound tone = sound_silence((size_t)(0.8 * rate));
      for (size_t i = 0; i < tone.frames; ++i) {
        tone.left[i] = (float)(0.05 * sin(2.0 * M_PI * hz * (double)i / rate));
        tone.right[i] = 0.5f * tone.left[i];
      }
      Rig* const rig = rig_new("mastering", rate, "unity=1 target=-23");
      rig_process(rig, tone);
      check_case("%g Hz at %g", hz, rate);
      assert_near(reading(rig, "target_gain"), -23.0 - reading(rig, "momentary"), 0.2);
    }
  }
}

TEST(a_target_that_no_gain_reaches_is_told_by_the_top_of_the_range) {
  Rig* const rig = rig_new("mastering", 48000, "gain=3 ceiling=-12 target=-11");
  rig_skip(rig, 24000);
  assert_near(reading(rig, "target_gain"), 3, 0);
  play_tone(rig, -20, 2);
  assert_near(reading(rig, "target_gain"), 36, 0);
}

TEST(the_peak_is_the_output_s_true_peak) {
  const char* const settings[] = {"gain=-9",         "gain=12",
                                  "gain=12 unity=1", "gain=12 enabled=0",
                                  "gain=12 style=1", "gain=12 style=1 enabled=0"};
  const Sound in = signal_fade(signal_band_limit(signal_noise(9600, 0.2, 1), 48000), 2400);
  for (size_t i = 0; i < COUNT_OF(settings); ++i) {
    Rig* const rig = rig_new("mastering", 48000, "%s", settings[i]);
    const Sound out = sound_silence(in.frames);
    double highest = -100;
    for (size_t first = 0; first < in.frames; first += 1920) {
      rig_run(rig, sound_part(in, first, 1920), sound_part(out, first, 1920));
      highest = worse(highest, reading(rig, "peak"));
    }
    assert_near(highest, true_peak_db(out), 0.02);
    rig_skip(rig, 9600);
    assert_near(reading(rig, "peak"), -100, 0);
  }
}

TEST(the_reduction_is_what_a_steady_tone_is_over_the_ceiling) {
  Rig* const rig = rig_new("mastering", 48000, " ");
  FOR_EACH(level, 20, 0, -6) {
    play_tone(rig, level, 0.6);
    assert_near(reading(rig, "reduction"), fmax(0, level - DEFAULT_CEILING_DB), 0.03);
  }
  rig_set(rig, "enabled=0");
  play_tone(rig, 6, 0.6);
  assert_near(reading(rig, "reduction"), 0, 0);
  assert_near(reading(rig, "momentary"), 6, 0.05);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(the_loudness_is_that_of_the_output),
      POOLED(a_reset_restarts_the_integrated_figures_alone_and_only_once),
      POOLED(once_the_transport_has_rolled_only_rolling_time_is_integrated),
      POOLED(the_gain_for_the_target_meets_it_whatever_the_gain_was),
      POOLED(the_gain_for_the_target_weighs_each_frequency_as_the_standard_does),
      POOLED(a_target_that_no_gain_reaches_is_told_by_the_top_of_the_range),
      POOLED(the_peak_is_the_output_s_true_peak),
      POOLED(the_reduction_is_what_a_steady_tone_is_over_the_ceiling),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
