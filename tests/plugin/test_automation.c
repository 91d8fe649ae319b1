// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Controls that a DAW reads from a curve once a block. The torture test covers every control; this
// holds the chief ones to mathematics.

#include "cycles.h"
#include "rig.h"

#include <string.h>

enum { FRAMES = 1 << 17 };

static const double carrier_hz = 1000.0;

/// The frames at which a host reads its curve. The last is FRAMES.
typedef struct {
  size_t* frames;
  size_t count;
} Readings;

/// `split_share` of the blocks are cut in two at a random frame, as at a point of automation.
static Readings readings_of(size_t block, double split_share) {
  Dice dice = {block};
  Readings readings = {pool_array(2 * (FRAMES / block + 2), sizeof(size_t)), 0};
  for (size_t frame = 0; frame < FRAMES; frame += block) {
    readings.frames[readings.count++] = frame;
    if (frame + block < FRAMES && dice_between(&dice, 0.0, 1.0) < split_share) {
      readings.frames[readings.count++] = frame + 1 + dice_below(&dice, (uint32_t)block - 1);
    }
  }
  readings.frames[readings.count++] = FRAMES;
  return readings;
}

/// Once a second, a pitch swings by 5 Hz and a level by 6 dB.
static double swing_at(bool is_pitch, size_t frame, double rate) {
  const double swing = sin(2.0 * M_PI * (double)frame / rate);
  return is_pitch ? carrier_hz + 5.0 * swing : 6.0 * swing - 12.0;
}

static double side_bands_of(const float* samples, double rate) {
  const Spectrum* const spectrum = rig_spectrum(&(Rig){.rate = rate}, samples, FRAMES);
  return spectrum_side_bands(spectrum, carrier_hz, 18.0);
}

static double side_bands_of_lines(bool is_pitch, Readings readings, double rate) {
  float* const samples = pool_array(FRAMES, sizeof(float));
  double cycles = 0.0;
  for (const size_t* from = readings.frames; *from < FRAMES; ++from) {
    double ends[2];
    for (int i = 0; i < 2; ++i) {
      ends[i] = swing_at(is_pitch, from[i], rate);
      ends[i] = is_pitch ? ends[i] : amplitude_of(ends[i]);
    }
    for (size_t n = from[0]; n < from[1]; ++n) {
      const double value =
          ends[0] + (ends[1] - ends[0]) * (double)(n - from[0]) / (double)(from[1] - from[0]);
      cycles += (is_pitch ? value : carrier_hz) / rate;
      samples[n] = (float)((is_pitch ? 1.0 : value) * sin(2.0 * M_PI * cycles));
    }
  }
  return side_bands_of(samples, rate);
}

typedef struct {
  double rate;
  size_t block;
  double split_share;
} Daw;

static void expect_lines_in(Daw daw, const char* name, const char* settings, const char* symbol) {
  POOL_SCOPE;
  const bool is_gain = strcmp(symbol, "gain") == 0;
  const bool is_pitch = !is_gain && strcmp(symbol, "level") != 0;
  const Readings readings = readings_of(daw.block, daw.split_share);
  Rig* const rig = rig_new(name, daw.rate, "%s", settings);
  rig->block = (uint32_t)daw.block;
  for (size_t i = 0; i + 1 < readings.count; ++i) {
    rig_set_at(rig, readings.frames[i], symbol, swing_at(is_pitch, readings.frames[i], daw.rate));
  }
  const Sound input = sound_silence(FRAMES);
  for (size_t n = 0; is_gain && n < FRAMES; ++n) {
    input.left[n] = (float)(0.01 * sin(2.0 * M_PI * carrier_hz * (double)n / daw.rate));
  }
  check_case("%s of %s %s at %g Hz, blocks of %zu, %g split", symbol, name, settings, daw.rate,
             daw.block, daw.split_share);
  assert_at_most(side_bands_of(rig_process(rig, input).left, daw.rate),
                 side_bands_of_lines(is_pitch, readings, daw.rate) + 3.0);
}

static void expect_lines(const char* name, const char* settings, const char* symbol) {
  static const Daw daws[] = {{48000, 512, 0},  {48000, 1024, 0},   {48000, 2048, 0},
                             {44100, 1000, 0}, {44100, 2048, 0.5}, {48000, 1024, 0.1},
                             {48000, 1024, 1}, {96000, 4096, 0.3}, {22050, 440, 0},
                             {96000, 900, 0}};
  for (size_t i = 0; i < COUNT_OF(daws); ++i) {
    expect_lines_in(daws[i], name, settings, symbol);
  }
}

TEST(a_moving_level_is_as_clean_as_straight_lines) {
  expect_lines("sine", "freq=1000", "level");
  expect_lines("binaural", "carrier=1000 beat=0", "level");
  expect_lines("limiter", "", "gain");
}

TEST(a_moving_pitch_is_as_clean_as_straight_lines) {
  expect_lines("sine", "", "freq");
  expect_lines("sine", "glide=0", "freq");
  expect_lines("binaural", "beat=0", "carrier");
}

/// With 50 readings a swing, the two beside each crest are equal.
TEST(a_pause_of_one_block_does_not_bend_the_lines) {
  expect_lines_in((Daw){22050, 441, 0}, "sine", "", "freq");
  expect_lines_in((Daw){22050, 441, 0}, "limiter", "", "gain");
}

/// A sine of 0.1 Hz at its crest is next to constant, and so shows the gain.
static Rig* gain_probe(void) {
  Rig* const rig = rig_new("sine", 48000, "freq=0.1 phase=90 level=0");
  rig->block = 1024;
  return rig;
}

TEST(changes_that_are_far_apart_each_take_10_ms) {
  Rig* const rig = gain_probe();
  Rig* const unmoved = gain_probe();
  rig_skip(rig, 100);
  rig_skip(unmoved, 100);
  double from = 1.0;
  FOR_EACH(level, -20, -6, -40, 0) {
    rig_set(rig, "level=%g", level);
    const Sound out = rig_record(rig, 2401);
    const Sound full = rig_record(unmoved, 2401);
    for (size_t n = 0; n < out.frames; ++n) {
      const double gain = from + (amplitude_of(level) - from) * fmin((double)n / 480.0, 1.0);
      assert_near(out.left[n], gain * (double)full.left[n], 1e-6);
    }
    from = amplitude_of(level);
  }
}

TEST(the_last_value_of_a_move_is_reached_a_block_and_a_ramp_later) {
  Rig* const rig = gain_probe();
  for (uint64_t block = 1; block <= 10; ++block) {
    rig_set_at(rig, block * 1024, "level", -10.0 * (double)block);
  }
  const Sound out = rig_record(rig, 13000);
  assert_at_least(out.left[10 * 1024 + 1000], 1e-6);
  assert_at_most(sound_peak(sound_from(out, 11 * 1024 + 480)), 0);
}

TEST(a_glide_that_is_longer_than_the_blocks_stays_as_set) {
  Rig* const rig = rig_new("sine", 48000, "freq=2000 glide=200");
  rig->block = 1024;
  rig_set_at(rig, 1024, "freq", 2000.001);
  rig_set_at(rig, 2048, "freq", 8000);
  const Sound out = rig_record(rig, 16000);
  assert_near(cycles_of(out.left + 2048 + 4800 - 100, 200, 48000).hz, 4000, 20);
  assert_near(cycles_of(out.left + 2048 + 9600, 2000, 48000).hz, 8000, 1);
}

TEST(a_phase_that_turns_round_and_round_is_a_steady_shift_of_pitch) {
  Rig* const rig = rig_new("sine", 48000, "freq=1000");
  rig->block = 1000;
  for (uint64_t frame = 0; frame < 60000; frame += 1000) {
    rig_set_at(rig, frame, "phase", fmod(3.0 * 360.0 * (double)frame / 48000.0, 360.0));
  }
  rig_skip(rig, 20000);
  const Spectrum* const spectrum = rig_spectrum(rig, rig_record(rig, 32768).left, 32768);
  assert_near(spectrum_pitch(spectrum, 900, 1100), 1003, 0.01);
  assert_at_most(spectrum_thd_n(spectrum, 1003), -80);
}

TEST(a_falling_ceiling_holds_within_20_ms_of_each_reading) {
  FOR_EACH(rate, 8000, 44100, 192000) {
    FOR_EACH(lookahead, 0.25, 1.5, 10) {
      POOL_SCOPE;
      Rig* const rig = rig_new("limiter", rate, "ceiling=0 lookahead=%g", lookahead);
      rig->block = (uint32_t)rig_frames(rig, 0.04);
      Sound sound = sound_silence(rig->block);
      for (int ceiling = 0; ceiling >= -30; ceiling -= 3) {
        for (size_t n = 0; n < sound.frames; ++n) {
          sound.left[n] = sound.right[n] = 2.0f;
        }
        rig_set(rig, "ceiling=%d", ceiling);
        rig_run(rig, sound, sound);
        assert_at_most(decibels(sound_peak(sound_from(sound, rig_frames(rig, 0.02)))), ceiling);
      }
    }
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(a_moving_level_is_as_clean_as_straight_lines),
      POOLED(a_moving_pitch_is_as_clean_as_straight_lines),
      POOLED(a_pause_of_one_block_does_not_bend_the_lines),
      POOLED(changes_that_are_far_apart_each_take_10_ms),
      POOLED(the_last_value_of_a_move_is_reached_a_block_and_a_ramp_later),
      POOLED(a_glide_that_is_longer_than_the_blocks_stays_as_set),
      POOLED(a_phase_that_turns_round_and_round_is_a_steady_shift_of_pitch),
      POOLED(a_falling_ceiling_holds_within_20_ms_of_each_reading),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
