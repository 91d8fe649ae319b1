// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Files and devices under JACK: `play -i`, `record`, `devices`, and a room measured with them.

#include "child.h"
#include "levels.h"
#include "playing.h"
#include "server.h"
#include "signals.h"
#include "spectrum.h"
#include "takes.h"

#include <signal.h>

enum { RATE = 48000, PERIOD = 256, FRAMES = 10007 };

/// What the probe's recorder hears of `oscillade ARGUMENTS`.
static Sound hear(const char* arguments) {
  server_share_jack(RATE, PERIOD);
  probe_begin(NULL);
  oscillade_expect(arguments, 0);
  const Take take = playing_trim(probe_end());
  const Sound sound = sound_silence(take.frames);
  for (size_t i = 0; i < take.frames; ++i) {
    sound.left[i] = take.left[i];
    sound.right[i] = take.right[i];
  }
  return sound;
}

/// Has the probe's player send `sound` to `oscillade ARGUMENTS`, and then presses Ctrl-C.
static void record(const char* arguments, Sound sound) {
  server_share_jack(RATE, PERIOD);
  const pid_t child = oscillade_start(arguments, "log");
  probe_record(&(Stimulus){sound.left, sound.right, .frames = sound.frames}, sound.frames + 4096);
  assert_int_equal(child_stop(child, SIGINT), 0);
}

static void assert_is_tone(const float* x, double rate, double hz, double amplitude) {
  Spectrum spectrum = spectrum_of(x + 1000, 8192, rate);
  assert_near(spectrum_pitch(&spectrum, 20.0, 10000.0), hz, 0.01);
  assert_near(spectrum_amplitude(&spectrum, hz), amplitude, 1e-3);
  assert_at_most(spectrum_thd_n(&spectrum, hz), -110.0);
  spectrum_free(&spectrum);
}

static void play_and_record(Sound sound, const char* recording, const char* path) {
  server_share_jack(RATE, PERIOD);
  takes_write_stereo("in.wav", RATE, sound);
  const pid_t recorder = oscillade_start(recording, "record.log");
  oscillade_expect("play -i in.wav --device second", 0);
  assert_int_equal(child_stop(recorder, SIGINT), 0);
  takes_assert_same(takes_trim(takes_read(path, RATE, 2)), sound);
}

TEST(a_file_that_is_played_and_recorded_is_the_same_bit_for_bit) {
  play_and_record(signal_noise(FRAMES, 0.1, 1),
                  "record --name second --no-connect -b float -o a.wav", "a.wav");
  play_and_record(takes_noise(8192, 2), "record --name second --no-connect -b 16 -o a.flac",
                  "a.flac");
}

TEST(devices_lists_the_clients_and_marks_the_sound_card) {
  server_share_jack(RATE, PERIOD);
  oscillade_expect("devices", 0);
  static const char* const lines[] = {
      "JACK outputs:\n* system      2 ch   48000 Hz  system:playback_1 to system:playback_2 (def",
      "\n  recorder    2 ch   48000 Hz  recorder:in_l to recorder:in_r\nJACK inputs:\n* system ",
      "\n  player      2 ch   48000 Hz  player:out_l to player:out_r\n"};
  for (size_t i = 0; i < COUNT_OF(lines); ++i) {
    assert_true(scratch_has_text("log", lines[i]));
  }
}

TEST(the_device_that_is_named_is_the_only_one_used) {
  const Sound sound = takes_noise(FRAMES, 3);
  takes_write_stereo("in.wav", RATE, sound);
  takes_assert_same(hear("play -i in.wav --device recorder"), sound);
  assert_int_equal(hear("play -i in.wav -t 0.05").frames, 0);
  const pid_t child = playing_start("--device recorder sine", "log");
  assert_int_equal(jack_port_connected(jack_port_by_name(probe_client(), "system:playback_1")), 0);
  assert_int_equal(child_stop(child, SIGINT), 0);

  record("record -f --device player -o take.wav", sound);
  takes_assert_same(takes_trim(takes_read("take.wav", RATE, 2)), sound);
  record("record -f -o take.wav", sound_part(sound, 0, 1000));
  assert_true(scratch_has_text("log", "from 'system'") && scratch_has_text("log", "is silent"));
}

TEST(a_wrong_name_gets_the_list) {
  server_share_jack(RATE, PERIOD);
  oscillade_assert_refused("play --device player sine", 2,
                           "no output called 'player'; --device takes 'system', 'recorder'");
  oscillade_assert_refused("record --device system:capture_1,system:capture_9 -o no.wav", 2,
                           "--device takes 'system', 'player'");
}

/// A synchronous server waits for a client that has no callback.
static int do_nothing(jack_nframes_t frames, void* context) {
  (void)frames;
  (void)context;
  return 0;
}

TEST(a_cards_physical_ports_come_before_its_monitors) {
  server_share_jack(RATE, PERIOD);
  jack_client_t* const card = jack_client_open("card", JackNoStartServer, NULL);
  const jack_port_t* const monitor =
      jack_port_register(card, "monitor", JACK_DEFAULT_AUDIO_TYPE, JackPortIsOutput, 0);
  const jack_port_t* const capture = jack_port_register(card, "capture", JACK_DEFAULT_AUDIO_TYPE,
                                                        JackPortIsOutput | JackPortIsPhysical, 0);
  jack_set_process_callback(card, do_nothing, NULL);
  assert_int_equal(jack_activate(card), 0);
  const pid_t child = oscillade_start("record -f --device card -o take.wav", "log");
  const int connections[] = {jack_port_connected(monitor), jack_port_connected(capture)};
  child_stop(child, SIGINT);
  jack_client_close(card);
  assert_int_equal(connections[0], 0);
  assert_int_equal(connections[1], 2);
}

TEST(ports_choose_the_channels) {
  const Sound sound = takes_noise(FRAMES, 4);
  record("record -f --device player:out_r,player:out_l -o take.wav", sound);
  takes_assert_same(takes_trim(takes_read("take.wav", RATE, 2)),
                    (Sound){sound.right, sound.left, sound.frames});
  record("record -f --device player:out_r -o take.wav", sound);
  takes_assert_same(takes_trim(takes_read("take.wav", RATE, 1)),
                    (Sound){sound.right, sound.right, sound.frames});
}

TEST(a_file_of_another_rate_and_other_channels_keeps_its_pitch_level_and_length) {
  const Sound tone = signal_sine(11025, 0.5, 997.0 / 44100.0, 0.25);
  takes_write("mono.wav", 44100, (const float*[]){tone.left}, 1, tone.frames);
  const Sound mono = hear("play -i mono.wav --device recorder");
  assert_int_equal(mono.frames, 12000);
  assert_is_tone(mono.left, RATE, 997.0, 0.5);
  assert_is_tone(mono.right, RATE, 997.0, 0.5);

  // In 5.1: the centre and the LFE channel cancel if that is played, and the left surround adds.
  const float* const none = sound_silence(tone.frames).left;
  const float* const inverse = sound_scale(sound_copy(tone), -1.0).left;
  takes_write("surround.wav", 44100,
              (const float*[]){none, none, tone.left, inverse, tone.left, none}, 6, tone.frames);
  const Sound surround = hear("play -i surround.wav --device recorder");
  const double share = M_SQRT1_2 / (1.0 + 2.0 * M_SQRT1_2);
  assert_is_tone(surround.left, RATE, 997.0, 2.0 * share * 0.5);
  assert_is_tone(surround.right, RATE, 997.0, share * 0.5);

  takes_write("left.wav", 44100, (const float*[]){tone.left, none}, 2, tone.frames);
  const Sound one_speaker = hear("play -i left.wav --device recorder:in_r");
  assert_is_tone(one_speaker.right, RATE, 997.0, 0.25);
  assert_near(sample_peak(one_speaker.left, one_speaker.frames), 0.0, 0.0);
}

TEST(a_file_comes_out_of_a_chain_whole) {
  const Sound sound = takes_noise(FRAMES, 5);
  takes_write_stereo("in.wav", RATE, sound);
  takes_assert_same(hear("play -i in.wav --device recorder limiter lookahead=10"), sound);
}

TEST(a_recording_through_a_chain_lines_up_as_a_render_does) {
  server_share_jack(RATE, PERIOD);
  oscillade_expect("record -f --no-connect -t 0.2 -o take.wav saw level=-40..0 limiter gain=6", 0);
  oscillade_expect("render -t 0.2 -o render.wav saw level=-40..0 limiter gain=6", 0);
  takes_assert_same(takes_read("take.wav", RATE, 2), takes_read("render.wav", RATE, 2));
}

TEST(a_recording_takes_the_output_options) {
  server_share_jack(RATE, PERIOD);
  oscillade_expect("record -t 0.3 -r 32000 -c 1 -o take.caf sine freq=997 amp=0.5 pan=-1", 0);
  const Sound take = takes_read("take.caf", 32000, 1);
  assert_int_equal(take.frames, 9600);
  assert_is_tone(take.left, 32000.0, 997.0, 0.25);
}

// The manual's recipe, with a convolver for the loudspeaker, the room and the microphone.
TEST(a_room_is_measured_with_play_record_and_impulse) {
  enum { DIRECT = 300, ECHO = 2000 };
  const Sound room = sound_silence(ECHO + 1);
  room.left[DIRECT] = room.right[DIRECT] = 0.5f;
  room.left[ECHO] = 0.25f;
  room.right[ECHO] = -0.125f;
  takes_write_stereo("truth.wav", RATE, room);
  server_share_jack(RATE, PERIOD);
  const pid_t air = playing_start(
      "--name room --no-connect convolver file=truth.wav dry=-100 wet=0 normalize=0", "room.log");
  const pid_t recorder = oscillade_start("record -f --device room -o take.wav", "record.log");
  oscillade_expect("play --device room -t 1 sweep period=1", 0);
  probe_record(NULL, RATE / 8);
  assert_int_equal(child_stop(recorder, SIGINT), 0);
  assert_int_equal(child_stop(air, SIGINT), 0);
  oscillade_expect("impulse -i take.wav -o room.wav -t 0.1 sweep period=1", 0);

  const Sound found = takes_read("room.wav", RATE, 2);
  FOR_EACH(hz, 200, 1000, 3210, 9876) {
    const double turn = 2.0 * M_PI * hz / RATE;
    for (size_t c = 0; c < 2; ++c) {
      double sum[2] = {0.0, 0.0};
      for (size_t i = 0; i < found.frames; ++i) {
        sum[0] += (double)(c ? found.right : found.left)[i] * cos(turn * (double)i);
        sum[1] += (double)(c ? found.right : found.left)[i] * sin(turn * (double)i);
      }
      const double echo = (double)(c ? room.right : room.left)[ECHO];
      const double truth =
          hypot(0.5 + echo * cos(turn * (ECHO - DIRECT)), echo * sin(turn * (ECHO - DIRECT)));
      assert_near(decibels(hypot(sum[0], sum[1])), decibels(truth), 0.1);
    }
  }
}

// The manual's recipe, with a client for the card and the cable. It adds a harmonic at -60 dB.
TEST(a_loopback_is_measured_with_play_record_and_analyze) {
  server_share_jack(RATE, PERIOD);
  const pid_t card = playing_start("--name card --no-connect sine freq=2991 level=-66", "card.log");
  const pid_t tone = playing_start("--device card -t 20 sine freq=997 level=-6", "tone.log");
  oscillade_expect("record -f --device card -t 2 -o take.wav", 0);
  child_stop(tone, SIGINT);
  child_stop(card, SIGINT);
  oscillade_expect("analyze take.wav", 0);
  assert_true(scratch_has_text("log", "997.000     997.000"));
  assert_true(scratch_has_text("log", "THD+N             dB         -60.00      -60.00"));
}

TEST(a_silent_side_is_reported_only_of_a_pair_of_inputs) {
  const Sound left = {takes_noise(FRAMES, 6).left, sound_silence(FRAMES).right, FRAMES};
  record("record -f -c 1 --device player -o take.wav", left);
  assert_true(scratch_has_text("log", "the right input is silent"));
  record("record -f -c 1 --device player:out_l,player:out_r,player:out_l -o take.wav", left);
  assert_false(scratch_has_text("log", "is silent"));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      shared_server_test(a_file_that_is_played_and_recorded_is_the_same_bit_for_bit),
      shared_server_test(devices_lists_the_clients_and_marks_the_sound_card),
      shared_server_test(the_device_that_is_named_is_the_only_one_used),
      shared_server_test(a_wrong_name_gets_the_list),
      shared_server_test(a_cards_physical_ports_come_before_its_monitors),
      shared_server_test(ports_choose_the_channels),
      shared_server_test(
          a_file_of_another_rate_and_other_channels_keeps_its_pitch_level_and_length),
      shared_server_test(a_file_comes_out_of_a_chain_whole),
      shared_server_test(a_recording_through_a_chain_lines_up_as_a_render_does),
      shared_server_test(a_recording_takes_the_output_options),
      shared_server_test(a_room_is_measured_with_play_record_and_impulse),
      shared_server_test(a_loopback_is_measured_with_play_record_and_analyze),
      shared_server_test(a_silent_side_is_reported_only_of_a_pair_of_inputs),
  };
  return cmocka_run_group_tests(tests, server_enter, server_leave);
}
