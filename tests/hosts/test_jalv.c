// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Plugins as jalv's clients of JACK, patched with jack_connect.

#include "child.h"
#include "jalv.h"
#include "levels.h"
#include "probe.h"
#include "rig.h"

#include <complex.h>
#include <stdio.h>

enum { FRAMES = 16384 };

static void limit_a_sine(uint32_t period_frames) {
  graph_open(period_frames);
  const Jalv sine = jalv_start("sine", "-c freq=997 -c level=0 -c pan=-0.9");
  const Jalv limiter = jalv_start("limiter", "-c gain=6 -c ceiling=-3 -c link=0");
  graph_patch_stereo("sine", "limiter");
  graph_patch_stereo("limiter", "recorder");
  probe_record(NULL, RATE);
  const Take take = probe_record(NULL, FRAMES);
  assert_between(decibels(sample_peak(take.left, take.frames)), -3.02, -3.0);
  assert_at_least(decibels(rms(take.left, take.frames)), -6.05);
  const Sound source = rig_record(rig_new("sine", RATE, "freq=997 level=0 pan=-0.9"), RATE);
  assert_pure_tone(take.right, take.frames, 997.0,
                   decibels(sample_peak(source.right, source.frames)) + 6.0);
  jalv_stop(limiter);
  jalv_stop(sine);
}

TEST(a_generator_patched_into_the_limiter_is_held_at_the_ceiling) {
  limit_a_sine(256);
}

TEST(and_so_it_is_in_blocks_of_16_frames) {
  limit_a_sine(16);
}

/// Restarted after 2.25 cycles, a saw falls by 2 twice, and then by 0.5. That gives its partials.
TEST(one_jalv_modulates_another) {
  graph_open(16);
  const Jalv sine = jalv_start("sine", "-c freq=250 -c level=0");
  const Jalv saw = jalv_start("saw", "-c freq=562.5 -c level=0 -c modulation=4");
  graph_patch_stereo("sine", "saw");
  graph_patch_stereo("saw", "recorder");
  probe_record(NULL, FRAMES);
  const Take take = probe_record(NULL, FRAMES);
  Spectrum spectrum = spectrum_of(take.left, take.frames, RATE);
  for (int k = 1; k <= 40; ++k) {
    const double complex turn = -2.0 * M_PI * (double complex)I * k;
    const double falls = cabs(2.0 * cexp(turn * 0.5 / 2.25) + 2.0 * cexp(turn * 1.5 / 2.25) + 0.5);
    assert_near(spectrum_amplitude(&spectrum, 250.0 * k), falls / (M_PI * k), 1e-4);
  }
  assert_at_most(spectrum_aliasing(&spectrum, 250.0), -120.0);
  spectrum_free(&spectrum);
  jalv_stop(saw);
  jalv_stop(sine);
}

/// Versions of jalv differ in which of a port's two latencies they set.
static jack_nframes_t latency_at(const char* name) {
  jack_port_t* const port = jack_port_by_name(probe_client(), name);
  jack_latency_range_t capture = {0};
  jack_latency_range_t playback = {0};
  jack_port_get_latency_range(port, JackCaptureLatency, &capture);
  jack_port_get_latency_range(port, JackPlaybackLatency, &playback);
  return capture.max > playback.max ? capture.max : playback.max;
}

TEST(the_limiter_delays_by_the_latency_that_jack_is_told) {
  graph_open(256);
  const Jalv limiter = jalv_start("limiter", "-c lookahead=5");
  graph_patch_stereo("player", "limiter");
  graph_patch_stereo("limiter", "recorder");
  AWAIT(latency_at("limiter:out_l") > 0);
  const size_t latency = latency_at("limiter:out_l");
  const Sound sent = two_tones(FRAMES, 0.25);
  const Take take = probe_record(&(Stimulus){sent.left, sent.right, FRAMES, NULL, 0}, FRAMES);
  assert_at_most(largest_difference(take.left + latency, sent.left, FRAMES - latency), 0.0);
  assert_at_most(largest_difference(take.right + latency, sent.right, FRAMES - latency), 0.0);
  jalv_stop(limiter);
}

TEST(the_synth_plays_jack_midi_from_the_right_frame_in_blocks_of_16) {
  enum { NOTE_FRAME = 1003 };
  graph_open(16);
  const Jalv synth = jalv_start("synth", "-c wave=0");
  graph_patch("player:midi_out", "synth:midi_in");
  graph_patch_stereo("synth", "recorder");
  const MidiEvent note = {NOTE_FRAME, {0x90, 69, 127}};
  const Take take = probe_record(&(Stimulus){.events = &note, .event_count = 1}, FRAMES);
  assert_at_most(sample_peak(take.left, NOTE_FRAME), 0.0);
  assert_at_least(sample_peak(take.left + NOTE_FRAME, 4), 1e-6);
  assert_pure_tone(take.left + FRAMES / 2, FRAMES / 2, 440.0, -18.0);
  jalv_stop(synth);
}

static double peak_db_now(void) {
  const Take take = probe_record(NULL, 4096);
  return decibels(sample_peak(take.left, take.frames));
}

static void await_peak(double lowest_db, double highest_db) {
  double peak_db = peak_db_now();
  for (int i = 0; i < 200 && !(peak_db >= lowest_db && peak_db <= highest_db); ++i) {
    peak_db = peak_db_now();
  }
  assert_between(peak_db, lowest_db, highest_db);
}

TEST(a_preset_loads_from_the_console) {
  graph_open(256);
  const Jalv sine = jalv_start("sine", "");
  // jalv reads a preset only when it has listed it.
  fputs("presets\npreset urn:oscillade:sine#line-up-20\n", sine.console);
  fflush(sine.console);
  graph_patch_stereo("sine", "recorder");
  await_peak(-20.1, -19.9);
  const Take take = probe_record(NULL, FRAMES);
  assert_pure_tone(take.left, take.frames, 1000.0, -20.0);
  jalv_stop(sine);
}

TEST(the_sweep_follows_jacks_transport) {
  graph_open(256);
  const Jalv sweep = jalv_start("sweep", "-c sync=1");
  graph_patch_stereo("sweep", "recorder");
  for (int i = 0; i < 2; ++i) {
    jack_transport_start(probe_client());
    await_peak(-19.0, -17.0);
    jack_transport_stop(probe_client());
    await_peak(-HUGE_VAL, -200.0);
  }
  jalv_stop(sweep);
}

TEST(every_plugin_runs_without_a_warning) {
  graph_open(256);
  const char* name = NULL;
  for (size_t i = 0; (name = host_own_name(rig_host(), i)); ++i) {
    const Jalv jalv = jalv_start(name, "");
    char output[64];
    const char* const first = graph_has_port(name, "out_1") ? "out_1" : "out_l";
    snprintf(output, sizeof(output), "%s:%s", name, graph_has_port(name, "out") ? "out" : first);
    graph_patch(output, "recorder:in_l");
    assert_at_most(peak_db_now(), 0.0);
    jalv_stop(jalv);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      host_test(a_generator_patched_into_the_limiter_is_held_at_the_ceiling),
      host_test(and_so_it_is_in_blocks_of_16_frames),
      host_test(one_jalv_modulates_another),
      host_test(the_limiter_delays_by_the_latency_that_jack_is_told),
      host_test(the_synth_plays_jack_midi_from_the_right_frame_in_blocks_of_16),
      host_test(a_preset_loads_from_the_console),
      host_test(the_sweep_follows_jacks_transport),
      host_test(every_plugin_runs_without_a_warning),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
