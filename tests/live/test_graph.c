// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The plugins as clients in a JACK graph, measured by what a recorder hears.

#include "child.h"
#include "levels.h"
#include "playing.h"
#include "server.h"
#include "spectrum.h"

#include <signal.h>

enum { RATE = 48000, PERIOD = 256, FRAMES = 16384 };

static void assert_stops_well(pid_t child) {
  assert_int_equal(child_stop(child, SIGINT), 0);
}

static void assert_is_sine(const float* x, size_t frames, double rate, double hz, double level_db) {
  Spectrum spectrum = spectrum_of(x, frames, rate);
  assert_near(spectrum_pitch(&spectrum, 20.0, 20000.0), hz, 0.01);
  assert_near(decibels(spectrum_amplitude(&spectrum, hz)), level_db, 0.01);
  assert_at_most(spectrum_thd_n(&spectrum, hz), -130.0);
  spectrum_free(&spectrum);
}

TEST(a_sine_is_pure_and_in_tune_at_the_servers_rate_in_any_blocks) {
  static const uint32_t setups[][2] = {{44100, 16}, {96000, 4096}};
  for (size_t i = 0; i < COUNT_OF(setups); ++i) {
    server_share_jack(setups[i][0], setups[i][1]);
    const pid_t tone = playing_start("--no-connect sine freq=997 level=-6 pan=-1", "tone.log");
    probe_patch("oscillade", "recorder");
    const Take take = probe_record(NULL, FRAMES);
    assert_is_sine(take.left, take.frames, setups[i][0], 997.0, -6.0);
    assert_at_most(sample_peak(take.right, take.frames), 1e-6);
    assert_stops_well(tone);
  }
}

TEST(a_generator_patched_into_the_limiter_is_held_at_the_ceiling) {
  server_share_jack(RATE, PERIOD);
  const pid_t saw = playing_start("--no-connect --name saw saw freq=110 level=0", "saw.log");
  const pid_t limiter =
      playing_start("--no-connect --name limiter limiter gain=6 ceiling=-3", "limiter.log");
  probe_patch("limiter", "recorder");
  probe_begin(NULL);
  probe_patch("saw", "limiter");
  probe_run(2 * (size_t)FRAMES);
  const Take take = probe_end();

  assert_at_most(decibels(sample_peak(take.left, take.frames)), -3.0 + 1e-5);
  assert_at_most(decibels(sample_peak(take.right, take.frames)), -3.0 + 1e-5);
  const float* const settled = take.left + take.frames - FRAMES;
  assert_at_least(decibels(sample_peak(settled, FRAMES)), -3.5);
  Spectrum spectrum = spectrum_of(settled, FRAMES, RATE);
  assert_near(spectrum_pitch(&spectrum, 20.0, 20000.0), 110.0, 0.01);
  spectrum_free(&spectrum);
  assert_stops_well(saw);
  assert_stops_well(limiter);
}

TEST(a_generator_mixes_into_what_is_patched_to_it) {
  server_share_jack(RATE, PERIOD);
  const pid_t low = playing_start("--no-connect --name low sine freq=300 level=-12", "low.log");
  const pid_t high = playing_start("--no-connect --name high sine freq=2000 level=-20", "high.log");
  probe_patch("low", "high");
  probe_patch("high", "recorder");
  const Take take = probe_record(NULL, FRAMES);
  Spectrum spectrum = spectrum_of(take.right, take.frames, RATE);
  assert_near(decibels(spectrum_amplitude(&spectrum, 300.0)), -12.0, 0.01);
  assert_near(decibels(spectrum_amplitude(&spectrum, 2000.0)), -20.0, 0.01);
  spectrum_free(&spectrum);
  assert_stops_well(low);
  assert_stops_well(high);
}

static jack_latency_range_t latency_of(const char* port, jack_latency_callback_mode_t mode) {
  jack_latency_range_t range;
  jack_port_get_latency_range(jack_port_by_name(probe_client(), port), mode, &range);
  return range;
}

static bool adds_latency(const char* from, const char* to, jack_latency_callback_mode_t mode,
                         size_t frames) {
  return latency_of(to, mode).max == latency_of(from, mode).max + frames;
}

TEST(the_latency_that_jack_is_told_is_the_delay_that_is_heard) {
  server_share_jack(RATE, PERIOD);
  const pid_t limiter = playing_start("--name limiter limiter lookahead=7", "limiter.log");
  probe_patch("player", "limiter");
  probe_patch("limiter", "recorder");
  const Stimulus click = {.left = &(float){0.25f}, .right = &(float){-0.125f}, .frames = 1};
  const Take take = probe_record(&click, FRAMES);
  const Take heard = playing_trim(take);
  assert_int_equal(heard.frames, 1);
  assert_near(heard.left[0], 0.25, 0.0);
  assert_near(heard.right[0], -0.125, 0.0);

  const size_t delay = (size_t)(heard.left - take.left);
  assert_at_least(delay, 0.007 * RATE);
  AWAIT(adds_latency("player:out_l", "recorder:in_l", JackCaptureLatency, delay));
  AWAIT(adds_latency("system:playback_2", "player:out_r", JackPlaybackLatency, delay));
  probe_connect("system:capture_1", "limiter:in_l");
  AWAIT(adds_latency("system:capture_1", "recorder:in_l", JackCaptureLatency, delay));
  assert_stops_well(limiter);
}

TEST(a_sine_goes_on_unbroken_through_changes_of_buffer_size) {
  static const jack_nframes_t sizes[] = {4096, 32, 8192, 1024};
  server_share_jack(RATE, PERIOD);
  const pid_t tone = playing_start("--no-connect sine freq=997 level=-6 limiter", "tone.log");
  probe_patch("oscillade", "recorder");
  probe_record(NULL, FRAMES / 8); // Past the limiter's delay.
  probe_begin(NULL);
  for (size_t i = 0; i < COUNT_OF(sizes); ++i) {
    assert_int_equal(jack_set_buffer_size(probe_client(), sizes[i]), 0);
    probe_run(FRAMES / 2);
    assert_int_equal(jack_get_buffer_size(probe_client()), sizes[i]);
  }
  const Take take = probe_end();
  assert_is_sine(take.left, take.frames, RATE, 997.0, -6.0);
  assert_stops_well(tone);
}

TEST(midi_notes_sound_at_their_frame_and_pitch_and_end) {
  // The first note lies in the third slice of its period.
  enum { LONG_PERIOD = 4096, ON = LONG_PERIOD + 2500, OFF = ON + 20000, END = OFF + 10000 };
  static const MidiEvent events[] = {{ON, {0x90, 69, 127}},
                                     {ON + 700, {0x90, 76, 127}},
                                     {OFF, {0x80, 69, 0}},
                                     {OFF + 1, {0x90, 76, 0}}};
  server_share_jack(RATE, LONG_PERIOD);
  const pid_t synth =
      playing_start("--no-connect synth wave=sine level=-12 attack=1 sustain=1 release=5", "log");
  probe_connect("player:midi_out", "oscillade:midi_in");
  probe_patch("oscillade", "recorder");
  const Take take =
      probe_record(&(Stimulus){.events = events, .event_count = COUNT_OF(events)}, END);

  // A sine starts from 0, and so does its attack.
  assert_between(playing_trim(take).left - take.left, ON, ON + 2);
  Spectrum spectrum = spectrum_of(take.left + OFF - FRAMES, FRAMES, RATE);
  assert_near(decibels(spectrum_amplitude(&spectrum, 440.0)), -12.0, 0.05);
  assert_near(spectrum_pitch(&spectrum, 20.0, 550.0), 440.0, 0.01);
  assert_near(spectrum_pitch(&spectrum, 550.0, 20000.0), 440.0 * exp2(7.0 / 12.0), 0.01);
  spectrum_free(&spectrum);
  assert_at_most(sample_peak(take.left + END - 1000, 1000), 1e-6);
  assert_stops_well(synth);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      shared_server_test(a_sine_is_pure_and_in_tune_at_the_servers_rate_in_any_blocks),
      shared_server_test(a_generator_patched_into_the_limiter_is_held_at_the_ceiling),
      shared_server_test(a_generator_mixes_into_what_is_patched_to_it),
      shared_server_test(the_latency_that_jack_is_told_is_the_delay_that_is_heard),
      shared_server_test(a_sine_goes_on_unbroken_through_changes_of_buffer_size),
      shared_server_test(midi_notes_sound_at_their_frame_and_pitch_and_end),
  };
  return cmocka_run_group_tests(tests, server_enter, server_leave);
}
