// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Noise, measured for as long as chance demands.

#include "rig.h"

static void add_power(Spectrum* sum, const float* samples, size_t frames, double rate) {
  Spectrum part = spectrum_averaged(samples, frames, rate, 2 * (sum->bins - 1));
  for (size_t k = 0; k < sum->bins; ++k) {
    sum->power[k] += part.power[k];
  }
  spectrum_free(&part);
}

/// The band at 20 Hz is 5 Hz wide, so 500 seconds of two channels leave it 0.06 dB of chance.
TEST(each_slope_holds_within_0_3_db_from_20_hz_to_20_khz) {
  const double db_per_octave[] = {0, -3.0103, -6.0206, 3.0103, 6.0206};
  FOR_EACH(rate, 44100, 48000) {
    for (size_t color = 0; color < COUNT_OF(db_per_octave); ++color) {
      POOL_SCOPE;
      const size_t segment = (size_t)exp2(ceil(log2(rate)));
      Spectrum sum = {pool_array(segment, sizeof(double)), segment / 2 + 1, rate / (double)segment};
      Rig* const rig = rig_new("noise", rate, "color=%zu seed=%zu", color, 11 + color);
      while (rig->now < rig_frames(rig, 500)) {
        POOL_SCOPE;
        const Sound out = rig_record(rig, 8 * segment);
        add_power(&sum, out.left, out.frames, rate);
        add_power(&sum, out.right, out.frames, rate);
      }
      assert_at_most(spectrum_slope_error(&sum, db_per_octave[color]), 0.3);
    }
  }
}

/// A generator that went round in a cycle would come back to its first samples, in some place.
TEST(white_noise_does_not_come_round_in_a_day) {
  enum { FRAMES = 4096, PHRASE = 4 };
  Rig* const rig = rig_new("noise", 48000, "level=0 seed=1 combine=1");
  rig->block = FRAMES;
  const Sound opening = rig_record(rig, PHRASE);
  const Sound out = sound_silence(FRAMES);
  const float first = opening.left[0];
  while (rig->now < rig_frames(rig, 86400)) {
    rig_run(rig, out, out);
    int suspects = 0;
    for (size_t i = 0; i < FRAMES; ++i) {
      suspects += (out.left[i] == first) + (out.right[i] == first);
    }
    for (size_t i = 0; suspects > 0 && i + PHRASE <= FRAMES; ++i) {
      assert_true(largest_difference(out.left + i, opening.left, PHRASE) > 0);
      assert_true(largest_difference(out.right + i, opening.left, PHRASE) > 0);
    }
  }
  assert_near(decibels(M_SQRT2 * sound_rms(out)), 0, 0.2);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(each_slope_holds_within_0_3_db_from_20_hz_to_20_khz),
      POOLED(white_noise_does_not_come_round_in_a_day),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
