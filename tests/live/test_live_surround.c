// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Six channels in `play` and `record`, on each sound system. Each channel holds a level of its own.

#include "child.h"
#include "playing.h"
#include "server.h"
#include "signals.h"
#include "takes.h"

#include <signal.h>
#include <stdlib.h>

enum { RATE = CARD_RATE, FRAMES = 4000, CHANNELS = 6 };

static const float in_order[CHANNELS] = {0.125f, 0.25f, 0.375f, 0.5f, 0.625f, 0.75f};
static const float in_alsa_order[CHANNELS] = {0.125f, 0.25f, 0.625f, 0.75f, 0.375f, 0.5f};

#define ALSA_MAP "front-left,front-right,rear-left,rear-right,front-center,lfe"

static void write_input(void) {
  const float* channels[CHANNELS];
  for (size_t c = 0; c < CHANNELS; ++c) {
    channels[c] = signal_constant(FRAMES, in_order[c]).left;
  }
  takes_write("in.wav", RATE, channels, CHANNELS, FRAMES);
}

/// Of a file of raw floats: the frames that hold just those levels.
static size_t count_frames(const char* path, const float levels[CHANNELS]) {
  const Contents file = scratch_read(path);
  // A wait reads a growing file over and over, and would take ever longer to give up.
  assert_at_most(file.size, sizeof(float[CHANNELS]) * RATE * 60);
  const float* const samples = (const float*)(const void*)file.bytes;
  size_t count = 0;
  for (size_t i = 0; i < file.size / sizeof(float[CHANNELS]); ++i) {
    bool is_same = true;
    for (size_t c = 0; c < CHANNELS; ++c) {
      is_same = is_same && samples[i * CHANNELS + c] == levels[c];
    }
    count += is_same;
  }
  free(file.bytes);
  return count;
}

/// Waits until a recorder has written all of the input, and stops it.
static void await_input(pid_t recorder, const char* path, const float levels[CHANNELS]) {
  AWAIT(count_frames(path, levels) == FRAMES);
  assert_int_equal(child_stop(recorder, SIGINT), 0);
}

TEST(jack_carries_six_channels_to_six_ports_and_mixes_down_for_two) {
  server_start_jack(RATE, 256);
  write_input();
  const pid_t six =
      oscillade_start("record -c 5.1 -b float --no-connect --name six -o six.raw", "six.log");
  oscillade_expect("play -i in.wav --device six", 0);
  await_input(six, "six.part.raw", in_order);

  const pid_t card =
      oscillade_start("record -c 6 -b float --no-connect --name a -o a.raw", "a.log");
  oscillade_expect("play -i in.wav --device a:in_1,a:in_2,a:in_5,a:in_6,a:in_3,a:in_4", 0);
  await_input(card, "a.part.raw", in_alsa_order);

  oscillade_expect("play -i in.wav", 0);
  assert_true(scratch_has_text("log", "playing through JACK"));
  oscillade_assert_refused("play sine channels=C", 2,
                           "5.1 needs 6 channels, and the output 'system' has 2");
  oscillade_assert_refused("record -c 5.1 -o no.wav", 2, "the input 'system' has 2");
}

TEST(jack_records_six_ports) {
  server_start_jack(RATE, 256);
  write_input();
  const pid_t six = playing_start("--loop -i in.wav --no-connect --name six", "six.log");
  oscillade_expect("record -c 5.1 -t 0.1 -b float --device six -o take.raw", 0);
  oscillade_expect("record -t 0.1 -b float -o named.raw "
                   "--device six:out_1,six:out_2,six:out_5,six:out_6,six:out_3,six:out_4",
                   0);
  assert_int_equal(child_stop(six, SIGINT), 0);
  assert_int_equal(count_frames("take.raw", in_order), RATE / 10);
  assert_int_equal(count_frames("named.raw", in_alsa_order), RATE / 10);
}

TEST(pulse_gives_each_speaker_its_channel_whatever_the_order_of_the_device) {
  server_start_pulse(RATE);
  server_pactl("load-module module-null-sink sink_name=six format=float32 rate=44100 channels=6 "
               "channel_map=" ALSA_MAP " norewinds=1");
  write_input();
  const pid_t ours =
      oscillade_start("record -c 5.1 -b float --device six.monitor -o ours.raw", "ours.log");
  const pid_t theirs =
      child_start("parec",
                  "--device=six.monitor --format=float32 --rate=44100 --channels=6 "
                  "--channel-map=" ALSA_MAP " --latency-msec=50 --raw theirs.raw",
                  "theirs.log");
  takes_await_bytes("theirs.raw", 1);
  oscillade_expect("play -i in.wav --device six", 0);
  await_input(ours, "ours.part.raw", in_order);
  AWAIT(count_frames("theirs.raw", in_alsa_order) == FRAMES);

  // The server must not spread one speaker's test signal over the others.
  const Sound left = signal_constant(FRAMES, 0.5f);
  takes_write_stereo("left.wav", RATE, (Sound){left.left, sound_silence(FRAMES).left, FRAMES});
  oscillade_expect("play -i left.wav --device six limiter channels=R", 0);
  AWAIT(count_frames("theirs.raw", (const float[CHANNELS]){0.5f}) == FRAMES);
  child_stop(theirs, SIGINT);
}

TEST(portaudio_plays_in_the_order_of_alsa_and_records_in_that_of_the_inputs) {
  cards_install();
  write_input();
  oscillade_expect("play -i in.wav -c 5.1", 0);
  assert_int_equal(count_frames("default.out", in_alsa_order), FRAMES);
  oscillade_expect("play -i in.wav", 0);
  assert_true(scratch_has_text("log", "5.1 is mixed down to stereo; '-c 6' plays it"));

  oscillade_expect("render -i in.wav --loop -t 1 --format raw -o default.in", 0);
  oscillade_expect("record -c 6 -t 0.1 -b float -o take.raw", 0);
  assert_int_equal(count_frames("take.raw", in_order), RATE / 10);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      server_test(jack_carries_six_channels_to_six_ports_and_mixes_down_for_two),
      server_test(jack_records_six_ports),
      server_test(pulse_gives_each_speaker_its_channel_whatever_the_order_of_the_device),
      server_test(portaudio_plays_in_the_order_of_alsa_and_records_in_that_of_the_inputs),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
