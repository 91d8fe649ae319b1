// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The hosts that work on files, and LV2's own validator.

#include "rig.h"
#include "workshop.h"

#include <string.h>

static Sound loud_input(void) {
  const Sound input = two_tones(RATE / 2, 0.9);
  wav_write("in.wav", input);
  return input;
}

TEST(lv2file_gives_the_limiters_samples_at_any_block_size) {
  const Sound expected = rig_process(rig_new("limiter", RATE, "gain=6 ceiling=-3"), loud_input());
  FOR_EACH(block, 1, 512, 8191) {
    shell_expect_success("lv2file -i in.wav -o out.wav -b %g -p gain:6 -p ceiling:-3 "
                         "urn:oscillade:limiter",
                         block);
    assert_sounds_alike(wav_read("out.wav"), expected, 1e-6);
  }
}

TEST(lv2file_loads_a_preset) {
  wav_write("in.wav", sound_silence(RATE / 2));
  shell_expect_success("lv2file -i in.wav -o out.wav -P 'Line-up -20 dBFS' urn:oscillade:sine");
  const Sound output = wav_read("out.wav");
  assert_pure_tone(output.right, output.frames, 1000.0, -20.0);
}

/// It runs one frame at a time.
TEST(lv2apply_mixes_a_generator_into_a_file) {
  const Sound expected = rig_process(rig_new("saw", RATE, "freq=110 level=-30"), loud_input());
  shell_expect_success("lv2apply -i in.wav -o out.wav -c freq 110 -c level -30 urn:oscillade:saw");
  assert_sounds_alike(wav_read("out.wav"), expected, 1e-6);
}

TEST(lv2_validate_finds_no_error) {
  const Outcome outcome = shell_expect_success("lv2_validate lv2/oscillade.lv2/*.ttl 2>&1");
  assert_non_null(strstr(outcome.out, "Found 0 errors"));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      workshop_test(lv2file_gives_the_limiters_samples_at_any_block_size),
      workshop_test(lv2file_loads_a_preset),
      workshop_test(lv2apply_mixes_a_generator_into_a_file),
      workshop_test(lv2_validate_finds_no_error),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
