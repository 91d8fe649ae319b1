// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The meters against libebur128 and a long reconstruction, and on awkward input.

#include "check.h"
#include "dice.h"
#include "dsp/loudness/true_peak_meter.h"
#include "levels.h"
#include "metering.h"
#include "signals.h"

#include <ebur128.h>

static void destroy_peer(void* peer) {
  ebur128_destroy(&(ebur128_state*){peer});
}

static ebur128_state* peer_new(double rate) {
  return pool_keep(ebur128_init(2, (unsigned long)rate, EBUR128_MODE_I | EBUR128_MODE_S),
                   destroy_peer);
}

static void peer_add_sound(ebur128_state* peer, Sound sound) {
  POOL_SCOPE;
  float* const frames = pool_array(2 * sound.frames, sizeof(float));
  for (size_t i = 0; i < sound.frames; ++i) {
    frames[2 * i] = sound.left[i];
    frames[2 * i + 1] = sound.right[i];
  }
  ebur128_add_frames_float(peer, frames, sound.frames);
}

static double peer_reading(int (*read)(ebur128_state*, double*), ebur128_state* peer) {
  double lufs = (double)NAN;
  read(peer, &lufs);
  return lufs;
}

/// A second of music, whatever the rate: it is only played faster or slower.
static Sound second_of(Sound music, double rate) {
  const Sound second = sound_silence((size_t)rate);
  for (size_t i = 0; i < second.frames; ++i) {
    second.left[i] = music.left[i % music.frames];
    second.right[i] = music.right[i % music.frames];
  }
  return second;
}

// Far from 48 kHz, libebur128's own weighting strays from the standard's.
TEST(it_agrees_with_libebur128_on_music) {
  const Sound music = signal_music(2.0, 48000, 1);
  FOR_EACH(rate, 44100, 48000) {
    POOL_SCOPE;
    check_case("%g Hz", rate);
    LoudnessMeter* const meter = meter_new(rate, 2, NULL);
    ebur128_state* const peer = peer_new(rate);
    FOR_EACH(level_db, -3, -30, -80, 0, -12, -6) {
      POOL_SCOPE;
      const Sound second = sound_scale(second_of(music, rate), amplitude_of(level_db));
      meter_add_sound(meter, second);
      peer_add_sound(peer, second);
    }
    meter_add_sound(meter, sound_silence(K_BLOCK)); // The last tick may end within a block.
    assert_near(loudness_integrated(meter), peer_reading(ebur128_loudness_global, peer), 0.02);
    assert_near(loudness_momentary(meter), peer_reading(ebur128_loudness_momentary, peer), 0.02);
    assert_near(loudness_short_term(meter), peer_reading(ebur128_loudness_shortterm, peer), 0.02);
  }
}

static Sound tone_of(double hz, double amplitude, float offset, double rate) {
  const Sound sound = signal_sine((size_t)rate, amplitude, hz / rate, 0.0);
  for (size_t i = 0; i < sound.frames; ++i) {
    sound.left[i] = sound.right[i] = sound.left[i] + offset;
  }
  return sound;
}

/// How far a tone at `rate` reads over libebur128's figure for it at 48 kHz.
static double tone_error(double hz, double amplitude, float offset, double rate) {
  POOL_SCOPE;
  LoudnessMeter* const meter = meter_new(rate, 2, NULL);
  ebur128_state* const peer = peer_new(48000);
  meter_add_sound(meter, tone_of(hz, amplitude, offset, rate));
  peer_add_sound(peer, tone_of(hz, amplitude, offset, 48000));
  return loudness_momentary(meter) - peer_reading(ebur128_loudness_momentary, peer);
}

TEST(every_rate_has_the_response_of_48_khz) {
  FOR_EACH(rate, 8000, 11025, 16000, 22050, 32000, 44100, 48000, 96000, 192000, 384000) {
    FOR_EACH(hz, 20, 100, 500, 1000, 1500, 2200, 3000, 3500, 3900, 5000, 7500, 15000, 20000) {
      check_case("%g Hz at %g Hz", hz, rate);
      if (hz < 0.49 * rate) {
        assert_near(tone_error(hz, 0.1, 0.0f, rate), 0, rate < 16000 ? 0.04 : 0.005);
      }
    }
  }
}

TEST(bass_over_dc_keeps_its_precision_at_the_highest_rate) {
  assert_near(tone_error(20, 0.003, 0.5f, 384000), 0, 0.02);
}

// libebur128 takes one window a second for its own range, where Tech 3342 asks for ten.
TEST(the_range_is_that_of_the_short_term_readings_of_libebur128) {
  enum { RATE = 48000, STEPS = 600, FIRST = 29, COUNT = STEPS - FIRST };
  LoudnessMeter* const meter = meter_new(RATE, 2, NULL);
  ebur128_state* const peer = peer_new(RATE);
  double readings[STEPS];
  for (size_t i = 0; i < STEPS; ++i) {
    const Sound step = signal_noise(RATE / 10, amplitude_of(8.0 * sin((double)i / 37.0) - 25), i);
    meter_add_sound(meter, step);
    peer_add_sound(peer, step);
    readings[i] = peer_reading(ebur128_loudness_shortterm, peer);
  }
  double* const full = readings + FIRST;
  sort_doubles(full, COUNT);
  assert_near(loudness_range(meter),
              full[lround(0.95 * (COUNT - 1))] - full[lround(0.1 * (COUNT - 1))], 0.05);
  assert_near(loudness_max_short_term(meter), full[COUNT - 1], 0.05);
}

TEST(merged_histograms_give_the_loudness_of_an_album) {
  LoudnessHistogram* const album = pool_array(1, sizeof(LoudnessHistogram));
  ebur128_state* peers[3];
  for (size_t i = 0; i < COUNT_OF(peers); ++i) {
    const Sound track = signal_noise(48000 * (i + 1), amplitude_of(-10.0 - 9.0 * (double)i), i);
    LoudnessMeter* const meter = meter_new(48000, 2, NULL);
    meter_add_sound(meter, track);
    loudness_histogram_merge(album, &meter->momentary_windows);
    peers[i] = peer_new(48000);
    peer_add_sound(peers[i], track);
  }
  double expected = (double)NAN;
  ebur128_loudness_global_multiple(peers, COUNT_OF(peers), &expected);
  assert_near(loudness_histogram_integrated(album), expected, 0.01);
}

TEST(no_figure_depends_on_the_lengths_of_the_calls_or_on_what_came_before_a_reset) {
  const Sound music = signal_music(4.0, 44100, 2);
  LoudnessMeter* const whole = meter_new(44100, 2, NULL);
  LoudnessMeter* const cut = meter_new(44100, 2, NULL);
  TruePeakMeter peaks[2];
  true_peak_meter_init(&peaks[0], cpu_best_path());
  true_peak_meter_init(&peaks[1], cpu_best_path());
  meter_add_sound(whole, music);
  true_peak_meter_add(&peaks[0], music.left, music.frames);

  meter_add_sound(cut, signal_noise(33333, 1.0, 3));
  loudness_meter_reset(cut);
  Dice dice = {4};
  for (uint32_t done = 0; done < music.frames;) {
    const uint32_t frames =
        min_u32((uint32_t)dice_log_between(&dice, 0.5, 2000), (uint32_t)music.frames - done);
    meter_add_sound(cut, sound_part(music, done, frames));
    true_peak_meter_add(&peaks[1], music.left + done, frames);
    done += frames;
  }
  assert_near(loudness_integrated(cut), loudness_integrated(whole), 0);
  assert_near(loudness_range(cut), loudness_range(whole), 0);
  assert_near(loudness_max_momentary(cut), loudness_max_momentary(whole), 0);
  assert_near(loudness_short_term(cut), loudness_short_term(whole), 0);
  assert_near(peaks[1].true_peak, peaks[0].true_peak, 0);
}

TEST(a_restart_forgets_the_loud_past_while_the_windows_run_on) {
  LoudnessMeter* const meter = meter_new(48000, 2, NULL);
  meter_add_sound(meter, signal_sine(200016, 1.0, 1000.0 / 48000, 0.0));
  loudness_meter_restart(meter);
  assert_near(loudness_short_term(meter), 0, 0.05);
  assert_true(loudness_integrated(meter) == -HUGE_VAL);
  meter_add_sound(meter, signal_sine(200000, 0.1, 1000.0 / 48000, 0.0));
  assert_near(loudness_integrated(meter), -20, 0.05);
  assert_near(loudness_max_short_term(meter), -20, 0.05);
  assert_near(loudness_range(meter), 0, 0.05);
}

TEST(silence_and_a_short_clip_have_no_integrated_loudness) {
  LoudnessMeter* const meter = meter_new(48000, 2, NULL);
  assert_true(loudness_ungated(meter) == -HUGE_VAL);
  meter_add_sound(meter, signal_sine(5000, 0.1, 1000.0 / 48000, 0.0));
  assert_true(loudness_integrated(meter) == -HUGE_VAL);
  assert_near(loudness_ungated(meter), -20, 0.05);

  loudness_meter_reset(meter);
  meter_add_sound(meter, sound_silence(200000));
  assert_true(loudness_integrated(meter) == -HUGE_VAL);
  assert_true(loudness_max_momentary(meter) == -HUGE_VAL);
  assert_near(loudness_range(meter), 0, 0);
}

TEST(it_gets_over_samples_that_are_not_finite_or_are_huge) {
  FOR_EACH(bad, (double)NAN, HUGE_VAL, 1e38, 1e12) {
    const Sound sound = signal_sine(192000, 0.1, 1000.0 / 48000, 0.0);
    sound.left[479] = (float)bad;
    LoudnessMeter* const meter = meter_new(48000, 2, NULL);
    meter_add_sound(meter, sound);
    assert_near(loudness_momentary(meter), -20, 0.05);
    assert_true(isfinite(loudness_integrated(meter)) && isfinite(loudness_range(meter)));
  }
}

TEST(the_peaks_take_in_the_first_and_the_last_sample) {
  FOR_EACH(frames, 1, 255, 256, 257, 500, 30000) {
    const Sound sound = signal_band_limit(signal_noise(32768, 0.1, 5), 48000);
    const Sound padded = sound_silence((size_t)frames + 1000);
    float* const clip = memcpy(padded.left + 500, sound.left, (size_t)frames * sizeof(float));
    clip[frames == 256 ? 0 : (size_t)frames - 1] = -0.9f;
    TruePeakMeter meter;
    true_peak_meter_init(&meter, cpu_best_path());
    true_peak_meter_add(&meter, clip, (size_t)frames);
    true_peak_meter_finish(&meter);
    assert_near(meter.sample_peak, 0.9, 1e-7);
    assert_near(decibels(meter.true_peak), decibels(true_peak(padded.left, padded.frames)), 0.05);
  }
}

/// The signal that rises furthest between two samples for its bends: they alternate in sign on each
/// side, with `tail` for the ones further off.
static void write_worst_crest(float* x, size_t centre, double tail) {
  double slope = 0.0;
  x[centre] = x[centre + 1] = 40.0f;
  for (size_t k = 1; k < 64; ++k) {
    slope += (k % 2 ? -1.0 : 1.0) * (k == 1 ? 1.0 : tail);
    x[centre - k] = x[centre + 1 + k] = x[centre + k] + (float)slope;
  }
}

static double true_peak_after(double earlier_peak, Sound sound) {
  TruePeakMeter meter;
  true_peak_meter_init(&meter, cpu_best_path());
  meter.true_peak = earlier_peak;
  true_peak_meter_add(&meter, sound.left, sound.frames);
  true_peak_meter_finish(&meter);
  return meter.true_peak;
}

TEST(a_peak_that_only_just_beats_an_earlier_one_is_found) {
  for (uint64_t seed = 0; seed < 300; ++seed) {
    POOL_SCOPE;
    const Sound sound = sound_silence(1000);
    if (seed % 3 == 0) {
      write_worst_crest(sound.left, 300 + seed, (double)seed / 297.0);
    } else if (seed % 3 == 1) {
      memcpy(sound.left + seed, signal_noise(20, 1.0, seed).left, 20 * sizeof(float));
    } else {
      for (size_t k = 0; k < 40; ++k) {
        sound.left[300 + seed - k] = sound.left[301 + seed + k] = k % 2 ? -1.0f : 1.0f;
      }
    }
    const double peak = true_peak_after(0.0, sound);
    assert_near(true_peak_after(0.9999 * peak, sound), peak, 0);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(it_agrees_with_libebur128_on_music),
      POOLED(every_rate_has_the_response_of_48_khz),
      POOLED(bass_over_dc_keeps_its_precision_at_the_highest_rate),
      POOLED(the_range_is_that_of_the_short_term_readings_of_libebur128),
      POOLED(merged_histograms_give_the_loudness_of_an_album),
      POOLED(no_figure_depends_on_the_lengths_of_the_calls_or_on_what_came_before_a_reset),
      POOLED(a_restart_forgets_the_loud_past_while_the_windows_run_on),
      POOLED(silence_and_a_short_clip_have_no_integrated_loudness),
      POOLED(it_gets_over_samples_that_are_not_finite_or_are_huge),
      POOLED(the_peaks_take_in_the_first_and_the_last_sample),
      POOLED(a_peak_that_only_just_beats_an_earlier_one_is_found),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
