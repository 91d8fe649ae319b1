// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Inputs that change their format on the way, and the places of many channels.

#include "inputs.h"
#include "pool.h"

TEST(files_of_different_formats_may_be_joined) {
  inputs_make_sources();
  const Samples expected = inputs_decode(
      "sox b.wav -b 24 b.flac vol .7; sox a.wav a.aiff; cat a.wav b.flac a.aiff b.wav >x\n"
      "sox a.wav b.flac a.aiff b.wav -t f32 -");
  assert_int_equal(assert_reads("x", expected, 0.0, NULL).shape.depth, DEPTH_24);

  const Samples with_mp3 = inputs_decode(
      "sox b.wav long.wav repeat 29; lame --quiet -f -b 320 long.wav\n"
      "cat b.flac long.mp3 >x; sox b.flac -t f32 -; mpg123 -q -e f32 -s long.mp3 | cat");
  assert_reads("x", with_mp3, 1e-6, NULL);
}

/// Both channels of that second are a sine of 1 kHz at half scale, but for its ringing ends.
static void assert_tone(Reading reading, size_t second) {
  const size_t rate = reading.shape.rate;
  const size_t channels = reading.shape.channels;
  for (size_t i = rate / 10 * channels; i < (rate - rate / 10) * channels; ++i) {
    const size_t frame = i / channels;
    assert_near(reading.samples.values[second * rate * channels + i],
                0.5 * sin(2000.0 * M_PI * (double)frame / (double)rate), 1e-4);
  }
}

TEST(a_change_of_rate_and_channels_is_converted_and_named) {
  inputs_make("sox -r 22050 -n -b 24 low.flac synth 1 sine 1000 vol .5\n"
              "sox -r 48000 -n -b 24 -c 2 high.flac synth 1 sine 1000 vol .5\n"
              "cat low.flac high.flac low.flac >x");
  for (int is_piped = 0; is_piped < 2; ++is_piped) {
    FOR_EACH(asked, 0, 44100) {
      const Reading reading = inputs_read("x", is_piped, (ReaderOptions){.rate = (uint32_t)asked});
      assert_says(&reading.warning, "changes from 22050 Hz mono to 48000 Hz stereo at 1.000 s");
      const double own_rate = is_piped ? 22050 : 48000;
      assert_near(reading.shape.rate, asked > 0 ? asked : own_rate, 0);
      assert_int_equal(reading.shape.channels, is_piped ? 1 : 2);
      assert_int_equal(reading.frames, 3 * reading.shape.rate);
      assert_true(is_piped || reading.shape.frames == reading.frames);
      for (size_t second = 0; second < 3; ++second) {
        assert_tone(reading, second);
      }
    }
  }
}

TEST(a_change_to_surround_is_refused_with_its_time) {
  inputs_make_sources();
  inputs_make("sox a.wav -c 6 six.wav; cat a.wav six.wav >x");
  inputs_make("sox a.wav -c 9 nine.wav; cat a.wav nine.wav >y");
  assert_refused("y", "has 9 channels from 1.000 s on");
  const Reading reading = inputs_read("x", false, (ReaderOptions){0});
  assert_says(&reading.error, "changes from stereo to 6 channels at 1.000 s");
}

TEST(each_channel_is_named_for_its_speaker) {
  static const char* const names[] = {"x.wav",  "x.flac", "x.ogg", "x.opus",
                                      "x.aiff", "x.caf",  "x.m4a", "side.flac"};
  // The level of each channel tells its speaker. Vorbis codes the LFE's only roughly.
  inputs_make(
      "sox -r 48000 -n -b 16 six.wav synth .5 sine 90 remix 1v.1 1v.2 1v.3 1v.04 1v.5 1v.6\n"
      "ff -i six.wav x.wav x.flac x.ogg x.opus x.aiff x.caf -c:a alac x.m4a "
      "-af 'pan=6.0|FL=c0|FR=c1|FC=c2|BC=.9*c5|SL=c4|SR=c5' side.flac");
  static const double levels[SPEAKER_OTHER + 1] = {
      0.1, 0.2, 0.3, 0.04, 0.5, 0.6, [SPEAKER_BACK_CENTRE] = 0.54, 0.5, 0.6};
  for (size_t i = 0; i < COUNT_OF(names); ++i) {
    POOL_SCOPE;
    const Reading reading = inputs_read(names[i], false, (ReaderOptions){0});
    assert_int_equal(reading.shape.channels, 6);
    for (size_t channel = 0; channel < 6; ++channel) {
      double energy = 0.0;
      for (size_t frame = 0; frame < reading.frames; ++frame) {
        energy += pow((double)reading.samples.values[6 * frame + channel], 2);
      }
      check_case("%s, channel %zu", names[i], channel);
      assert_near(sqrt(2.0 * energy / (double)reading.frames),
                  levels[shape_speaker(reading.shape, (uint32_t)channel)], 0.03);
    }
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      scratch_test(files_of_different_formats_may_be_joined),
      scratch_test(a_change_of_rate_and_channels_is_converted_and_named),
      scratch_test(a_change_to_surround_is_refused_with_its_time),
      scratch_test(each_channel_is_named_for_its_speaker),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
