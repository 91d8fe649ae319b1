// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// How the synth takes events: their timing, their order, and malformed ones.

#include "notes.h"

#include <lv2/atom/atom.h>
#include <lv2/midi/midi.h>
#include <string.h>

static Sound phrase_from(int wave, uint64_t frame) {
  Rig* const rig = rig_new("synth", 48000, "wave=%d attack=0.1 release=3", wave);
  press(rig, frame, 64);
  rig_midi_at(rig, frame + 301, PITCH_BEND, 0, 100);
  lift(rig, frame + 777, 64);
  return rig_record(rig, frame + 2000);
}

TEST(events_land_on_their_sample) {
  for (int wave = 0; wave < WAVES; ++wave) {
    const Sound expected = phrase_from(wave, 0);
    assert_at_least(sound_peak(sound_part(expected, 0, 2)), 1e-4);
    for (size_t frame = 1; frame < 600; frame += frame < 70 ? 1 : 13) {
      POOL_SCOPE;
      const Sound out = phrase_from(wave, frame);
      assert_at_most(sound_peak(sound_part(out, 0, frame)), 0);
      assert_at_most(sound_difference(sound_from(out, frame), expected), 1e-6);
    }
  }
}

TEST(a_note_on_with_velocity_0_is_a_note_off) {
  Rig* const rigs[] = {organ(), organ()};
  press(rigs[0], 0, 60);
  press(rigs[1], 0, 60);
  lift(rigs[0], 1000, 60);
  rig_midi_at(rigs[1], 1000, NOTE_ON, 60, 0);
  assert_at_most(sound_difference(rig_record(rigs[0], 2000), rig_record(rigs[1], 2000)), 0);
  expect_silence_soon(rigs[1]);
}

static Rig* holding_a_note(void) {
  Rig* const rig = organ();
  press(rig, 0, 60);
  rig_skip(rig, 100);
  return rig;
}

TEST(short_and_malformed_messages_are_ignored) {
  static const struct {
    uint32_t size;
    uint8_t bytes[6];
  } messages[] = {{0, {0}},
                  {1, {NOTE_ON}},
                  {2, {NOTE_ON, 72}},
                  {2, {NOTE_OFF, 60}},
                  {2, {CONTROLLER, ALL_SOUND_OFF}},
                  {2, {PITCH_BEND, 0}},
                  {3, {NOTE_ON, 200, 100}},
                  {3, {NOTE_ON, 72, 200}},
                  {3, {72, 100, 100}},
                  {1, {0xF8}},
                  {6, {0xF0, NOTE_ON, 72, 100, 0, 0xF7}}};

  Rig* const rig = holding_a_note();
  for (uint32_t i = 0; i < COUNT_OF(messages); ++i) {
    assert_true(instance_send_midi(rig->instance, i, messages[i].bytes, messages[i].size));
  }
  assert_at_most(sound_difference(rig_record(rig, 2000), rig_record(holding_a_note(), 2000)), 1e-6);
}

/// Each buffer is no longer than it says, so that a sanitizer sees any read past its end.
TEST(empty_and_malformed_atoms_are_ignored) {
  Urids* const urids = host_urids(rig_host());
  const uint32_t sequence = urids_map(urids, LV2_ATOM__Sequence);
  const uint32_t midi = urids_map(urids, LV2_MIDI__MidiEvent);
  const uint32_t note = NOTE_ON | 72U << 8U | 100U << 16U;
  const uint32_t atoms[][9] = {
      {0, 0}, // As PipeWire gives it
      {0, sequence},
      {4, sequence},
      {16, sequence},
      {24, sequence, 0, 0, 0, 0, 3, midi},
      {28, sequence, 0, 0, 0, 0, UINT32_MAX, midi, note},
      {28, sequence, 0, 0, 0, 0, 3, sequence, note},
      {28, midi, 0, 0, 0, 0, 3, midi, note},
  };
  for (size_t i = 0; i < COUNT_OF(atoms); ++i) {
    Rig* const rig = holding_a_note();
    const size_t size = sizeof(LV2_Atom) + atoms[i][0];
    instance_connect(rig->instance, rig->plugin->midi_in->index,
                     memcpy(pool_array(size, 1), atoms[i], size));
    check_case("atom %zu", i);
    assert_at_most(sound_difference(rig_record(rig, 2000), rig_record(holding_a_note(), 2000)), 0);
  }
}

TEST(a_repeated_note_sounds_whichever_of_its_two_messages_comes_first) {
  Rig* const usual = organ();
  Rig* const swapped = organ();
  press(usual, 0, 60);
  press(swapped, 0, 60);
  for (uint64_t frame = 1001; frame < 4000; frame += 1001) {
    lift(usual, frame, 60);
    press(usual, frame, 60);
    press(swapped, frame, 60);
    lift(swapped, frame, 60);
  }
  lift(usual, 4000, 60);
  lift(swapped, 4000, 60);
  assert_at_most(sound_difference(rig_record(swapped, 5000), rig_record(usual, 5000)), 0);
  expect_silence_soon(swapped);
}

TEST(a_repeated_note_sounds_though_the_one_before_has_died_away) {
  Rig* const rig = rig_new("synth", 48000, "decay=20 sustain=0");
  press(rig, 0, 60);
  press(rig, 24000, 60);
  lift(rig, 24000, 60);
  const Sound sound = rig_record(rig, 48000);
  const double first = sound_peak(sound_part(sound, 0, 24000));
  assert_at_least(first, 0.01);
  assert_near(sound_peak(sound_from(sound, 24000)), first, 0.1 * first);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(events_land_on_their_sample),
      POOLED(a_note_on_with_velocity_0_is_a_note_off),
      POOLED(short_and_malformed_messages_are_ignored),
      POOLED(empty_and_malformed_atoms_are_ignored),
      POOLED(a_repeated_note_sounds_whichever_of_its_two_messages_comes_first),
      POOLED(a_repeated_note_sounds_though_the_one_before_has_died_away),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
