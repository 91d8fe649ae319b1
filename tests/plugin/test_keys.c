// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Generators that are played from a MIDI keyboard.

#include "rig.h"

#include <lv2/midi/midi.h>

enum { RATE = 48000, ON = 0x90, OFF = 0x80, CONTROLLER = 0xB0, WHEEL = 0xE0, FRAMES = RATE / 4 };

static void send(Rig* rig, unsigned status, unsigned first, unsigned second) {
  rig_midi_at(rig, rig->now, status, first, second);
}

static double key_hz(double key) {
  return 440.0 * exp2((key - 69.0) / 12.0);
}

/// After the pitch has had time to settle.
static double cents_off(Rig* rig, double key) {
  rig_skip(rig, FRAMES);
  const Spectrum* const spectrum = rig_spectrum(rig, rig_record(rig, 32768).left, 32768);
  assert_at_least(spectrum_band_power(spectrum, 20.0, 20000.0), 1e-6);
  return 1200.0 * log2(spectrum_pitch(spectrum, key_hz(key - 7), key_hz(key + 7)) / key_hz(key));
}

static bool is_silent(Rig* rig) {
  rig_skip(rig, RATE / 100);
  return sound_peak(rig_record(rig, 1000)) == 0.0;
}

TEST(each_sounds_only_while_a_key_is_down_at_its_pitch_and_velocity) {
  const char* const names[] = {"sine", "square", "saw", "triangle", "chaos", "noise"};
  for (size_t i = 0; i < COUNT_OF(names); ++i) {
    Rig* const rig = rig_new(names[i], RATE, "keys=1");
    assert_true(is_silent(rig));
    send(rig, ON + 3, 45, 127);
    if (plugin_port(rig->plugin, "freq")) {
      assert_near(cents_off(rig, 45), 0.0, plugin_port(rig->plugin, "seed") ? 5.0 : 0.01);
    }
    const double loud = sound_rms(rig_record(rig, RATE));
    send(rig, OFF + 3, 45, 0);
    assert_true(is_silent(rig));
    send(rig, ON, 45, 64);
    assert_near(decibels(sound_rms(rig_record(rig, RATE)) / loud), 40.0 * log10(64.0 / 127), 0.3);
  }
}

TEST(the_last_key_wins_and_gives_way_to_the_one_before) {
  Rig* const rig = rig_new("saw", RATE, "keys=1");
  send(rig, ON, 60, 100);
  send(rig, ON, 64, 100);
  send(rig, ON, 62, 100);
  assert_near(cents_off(rig, 62), 0.0, 0.01);
  send(rig, OFF, 64, 0);
  assert_near(cents_off(rig, 62), 0.0, 0.01);
  send(rig, ON, 62, 0);
  assert_near(cents_off(rig, 60), 0.0, 0.01);
  send(rig, ON, 60, 100); // A repeated note that begins before the last one ends
  send(rig, OFF, 60, 0);
  assert_false(is_silent(rig));
  send(rig, CONTROLLER, 64, 127);
  send(rig, OFF, 60, 0);
  assert_false(is_silent(rig));
  send(rig, CONTROLLER, 64, 0);
  assert_true(is_silent(rig));
  send(rig, ON, 60, 100);
  send(rig, CONTROLLER, 123, 0);
  assert_true(is_silent(rig));
}

static double hz_now(Rig* rig) {
  const Spectrum* const spectrum = rig_spectrum(rig, rig_record(rig, 2048).left, 2048);
  return spectrum_pitch(spectrum, 400.0, 5000.0);
}

TEST(glide_is_the_portamento_between_joined_notes_and_does_not_slow_the_wheel) {
  Rig* const rig = rig_new("sine", RATE, "keys=1 glide=2000");
  send(rig, ON, 81, 100);
  assert_near(hz_now(rig), 880.0, 1.0);
  send(rig, ON, 105, 100);
  rig_skip(rig, RATE - 1024);
  assert_near(hz_now(rig), 1760.0, 5.0);
  rig_skip(rig, RATE);
  send(rig, WHEEL, 127, 127);
  assert_near(cents_off(rig, 107), 0.0, 0.01);
  send(rig, WHEEL, 0, 0);
  assert_near(cents_off(rig, 103), 0.0, 0.01);
}

TEST(a_note_begins_on_its_frame_and_opens_over_the_fade) {
  Rig* const rig = rig_new("sine", RATE, "keys=1 fade=100 level=0");
  rig_midi_at(rig, 1003, ON, 100, 127);
  const Sound out = rig_record(rig, FRAMES);
  assert_at_most(sample_peak(out.left, 1003), 0.0);
  assert_between(sample_peak(out.left + 1003, 4), 1e-6, 0.001);
  assert_near(sample_peak(out.left + 1003, RATE / 20), 0.5, 0.01);
  assert_near(sample_peak(out.left + 1003 + RATE / 10, 100), 1.0, 0.01);
}

TEST(with_keys_off_midi_does_nothing_and_the_pitch_is_the_control_s_again) {
  const Sound expected = rig_record(rig_new("square", RATE, " "), FRAMES);
  Rig* const rig = rig_new("square", RATE, " ");
  rig_midi_at(rig, 99, ON, 50, 10);
  assert_at_most(sound_difference(rig_record(rig, FRAMES), expected), 0.0);
  rig_set(rig, "keys=1");
  assert_near(cents_off(rig, 50), 0.0, 0.01);
  rig_set(rig, "keys=0");
  assert_near(cents_off(rig, 69), 0.0, 0.01);
}

TEST(a_key_above_the_range_of_chaos_plays_octaves_lower) {
  Rig* const rig = rig_new("chaos", RATE, "keys=1");
  send(rig, ON, 98, 100);
  assert_near(cents_off(rig, 86), 0.0, 5.0);
}

/// Carla sends them there.
TEST(notes_also_play_through_the_port_of_the_position) {
  Rig* const rig = rig_new("saw", RATE, "keys=1");
  const struct {
    LV2_Atom atom;
    uint8_t bytes[3];
  } note = {{3, urids_map(host_urids(rig_host()), LV2_MIDI__MidiEvent)}, {ON, 45, 127}};
  assert_true(is_silent(rig));
  instance_send(rig->instance, plugin_port(rig->plugin, "control")->index, 0, &note.atom);
  assert_near(cents_off(rig, 45), 0.0, 0.01);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(each_sounds_only_while_a_key_is_down_at_its_pitch_and_velocity),
      POOLED(the_last_key_wins_and_gives_way_to_the_one_before),
      POOLED(glide_is_the_portamento_between_joined_notes_and_does_not_slow_the_wheel),
      POOLED(a_note_begins_on_its_frame_and_opens_over_the_fade),
      POOLED(with_keys_off_midi_does_nothing_and_the_pitch_is_the_control_s_again),
      POOLED(notes_also_play_through_the_port_of_the_position),
      POOLED(a_key_above_the_range_of_chaos_plays_octaves_lower),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
