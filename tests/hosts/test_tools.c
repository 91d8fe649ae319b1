// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The hosts that work on files, and LV2's own validator.

#include "host_fixture.h"
#include "rig.h"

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

/// Runs the manual's recipe that begins with `program`, on mix.wav.
static Sound follow_recipe(const char* program) {
  shell_expect_success(
      "sed -e :a -e '/\\\\$/{N;s/\\\\\\n//;ba' -e '}' \"$SOURCE_DIR/docs/hosts.md\" | "
      "grep '^%s ' >recipe && mv in.wav mix.wav && GST_REGISTRY=registry sh -e recipe",
      program);
  return wav_read("master.wav");
}

static void expect_recipe_to_limit(const char* program) {
  const Sound expected = rig_process(rig_new("limiter", RATE, "gain=6"), loud_input());
  assert_sounds_alike(follow_recipe(program), expected, 1e-6);
}

TEST(the_gstreamer_recipe_gives_the_limiters_samples) {
  expect_recipe_to_limit("gst-launch-1.0");
}

TEST(the_ffmpeg_recipe_gives_the_limiters_samples) {
  expect_recipe_to_limit("ffmpeg");
}

TEST(the_ecasound_recipe_gives_the_limiters_samples) {
  expect_recipe_to_limit("ecasound");
}

TEST(gstreamer_and_ffmpeg_mix_a_generator_into_a_file) {
  const Sound expected = rig_process(rig_new("saw", RATE, "freq=110 level=-30"), loud_input());
  shell_expect_success(
      "GST_REGISTRY=registry gst-launch-1.0 filesrc location=in.wav ! wavparse ! audioconvert ! "
      "urn-oscillade-saw freq=110 level=-30 enabled=true ! audioconvert ! wavenc ! filesink location=gst.wav");
  assert_sounds_alike(wav_read("gst.wav"), expected, 1e-6);
  shell_expect_success(
      "ffmpeg -nostdin -i in.wav -af \"lv2=p='urn\\:oscillade\\:saw':c=freq=110|level=-30\" -c:a pcm_f32le ff.wav");
  assert_sounds_alike(wav_read("ff.wav"), expected, 1e-6);
}

TEST(each_tool_links_the_third_and_the_eighth_channel_in_the_surround_limiter) {
  static const char* const commands[] = {
      "lv2file -i 8.wav -o 8-out.wav -p gain:6 urn:oscillade:limiter_surround",
      "lv2apply -i 8.wav -o 8-out.wav -c gain 6 urn:oscillade:limiter_surround",
      ("ffmpeg -nostdin -i 8.wav -af \"lv2=p='urn\\:oscillade\\:limiter_surround':c=gain=6\" "
       "-c:a pcm_f32le 8-out.wav"),
      ("GST_REGISTRY=registry gst-launch-1.0 filesrc location=8.wav ! wavparse ! audioconvert ! "
       "urn-oscillade-limiter-surround gain=6 enabled=true true-peak=true ! audioconvert ! "
       "wavenc ! filesink location=8-out.wav")};
  const Sound expected = rig_process(rig_new("limiter", RATE, "gain=6"), loud_input());
  shell_expect_success("ffmpeg -nostdin -i in.wav -af 'pan=7.1|c2=c0|c7=c1' -c:a pcm_f32le 8.wav");
  for (size_t i = 0; i < COUNT_OF(commands); ++i) {
    shell_expect_success(
        "rm -f 8-out.wav out.wav && %s && ffmpeg -nostdin -i 8-out.wav -af 'pan=stereo|c0=c2|c1=c7' -c:a pcm_f32le out.wav",
        commands[i]);
    assert_sounds_alike(wav_read("out.wav"), expected, 1e-6);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      host_test(lv2file_gives_the_limiters_samples_at_any_block_size),
      host_test(lv2file_loads_a_preset),
      host_test(lv2apply_mixes_a_generator_into_a_file),
      host_test(lv2_validate_finds_no_error),
      host_test(the_gstreamer_recipe_gives_the_limiters_samples),
      host_test(the_ffmpeg_recipe_gives_the_limiters_samples),
      host_test(the_ecasound_recipe_gives_the_limiters_samples),
      host_test(gstreamer_and_ffmpeg_mix_a_generator_into_a_file),
      host_test(each_tool_links_the_third_and_the_eighth_channel_in_the_surround_limiter),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
