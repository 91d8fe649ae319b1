// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// How the synth takes events, and gives notes to voices.

#include "notes.h"

#include <lv2/atom/atom.h>
#include <lv2/midi/midi.h>
#include <string.h>

static Rig* organ(void) {
  return rig_new("synth", 48000, "wave=0 level=0 attack=5 release=2");
}

static double amplitude_of_key(const Spectrum* spectrum, unsigned key) {
  return spectrum_amplitude(spectrum, hz_of_key(key));
}

static void expect_silence_soon(Rig* rig) {
  rig_skip(rig, rig_frames(rig, 0.1));
  assert_at_most(sound_peak(rig_record(rig, 1000)), 0);
}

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

TEST(a_chord_of_32_notes_is_the_sum_of_its_notes) {
  Rig* const chord = rig_new("synth", 48000, "level=-30");
  const Sound sum = sound_silence(4800);
  for (unsigned i = 0; i < 32; ++i) {
    Rig* const single = rig_new("synth", 48000, "level=-30");
    Rig* const both[] = {chord, single};
    for (size_t k = 0; k < COUNT_OF(both); ++k) {
      rig_midi_at(both[k], (uint64_t)(i / 2) * 37, NOTE_ON + i % 16, 30 + 3 * i, 127 - i);
      rig_midi_at(both[k], 3000 + (uint64_t)i * 11, NOTE_OFF + i % 16, 30 + 3 * i, 0);
    }
    const Sound note = rig_record(single, sum.frames);
    for (size_t n = 0; n < sum.frames; ++n) {
      sum.left[n] = sum.right[n] += note.left[n];
    }
  }
  assert_at_most(sound_difference(rig_record(chord, sum.frames), sum), 1e-6);
}

TEST(notes_past_32_take_the_oldest_voices) {
  Rig* const rig = organ();
  for (unsigned i = 0; i < 40; ++i) {
    press(rig, (uint64_t)i * 50, 80 + i);
  }
  const Spectrum* const spectrum = settled(rig, 50);
  for (unsigned i = 0; i < 40; ++i) {
    assert_near(amplitude_of_key(spectrum, 80 + i), i >= 8, 1e-4);
  }
}

TEST(a_released_voice_is_taken_before_a_held_one) {
  Rig* const rig = rig_new("synth", 48000, "wave=0 level=0 release=20000");
  for (unsigned i = 0; i < 32; ++i) {
    press(rig, i, 80 + i);
  }
  lift(rig, 1000, 100);
  press(rig, 2000, 120);
  const Spectrum* const spectrum = settled(rig, 50);
  assert_near(amplitude_of_key(spectrum, 80), 1, 1e-4);
  assert_near(amplitude_of_key(spectrum, 100), 0, 1e-4);
  assert_near(amplitude_of_key(spectrum, 120), 1, 1e-4);
}

/// One voice that is cut off would bend the sum by up to 1; all the tones and fades, by under 0.05.
TEST(stealing_does_not_click) {
  Dice dice = {1};
  FOR_EACH(longest_gap, 30, 1000) {
    Rig* const rig = organ();
    uint64_t frame = 0;
    for (unsigned i = 0; i < 300; ++i) {
      frame += dice_below(&dice, (uint32_t)longest_gap);
      rig_midi_at(rig, frame, NOTE_ON + i % 16, 20 + i % 17, 127);
    }
    const Sound out = rig_record(rig, frame + 1000);
    assert_at_least(sound_rms(out), 2);
    assert_at_most(sharpest_bend(out.left, out.frames), 0.05);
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

TEST(the_pedal_holds_lifted_notes_until_it_rises) {
  Rig* const rig = organ();
  press(rig, 0, 70);
  rig_midi_at(rig, 100, CONTROLLER, PEDAL, 64);
  press(rig, 200, 80);
  press(rig, 200, 90);
  lift(rig, 300, 70);
  lift(rig, 300, 80);
  const Spectrum* spectrum = settled(rig, 100);
  FOR_EACH(key, 70, 80, 90) {
    assert_near(amplitude_of_key(spectrum, (unsigned)key), 1, 1e-4);
  }
  rig_midi_at(rig, rig->now, CONTROLLER, PEDAL, 63);
  spectrum = settled(rig, 100);
  FOR_EACH(key, 70, 80, 90) {
    assert_near(amplitude_of_key(spectrum, (unsigned)key), key == 90, 1e-4);
  }
}

TEST(all_notes_off_releases_and_all_sound_off_silences_with_no_click) {
  Rig* const rig = rig_new("synth", 48000, "wave=0 level=0 release=1000");
  press(rig, 0, 45);
  rig_midi_at(rig, 4800, CONTROLLER, ALL_NOTES_OFF, 0);
  rig_skip(rig, 4800 + 48000);
  assert_near(sound_peak(rig_record(rig, 480)), 1 / M_E, 0.005);

  rig_midi_at(rig, rig->now, CONTROLLER, PEDAL, 127);
  press(rig, rig->now, 40);
  rig_midi_at(rig, rig->now + 1111, CONTROLLER, ALL_SOUND_OFF, 0);
  const Sound out = rig_record(rig, 4800);
  assert_at_most(sharpest_bend(out.left, out.frames), 0.012);
  assert_at_most(sound_peak(sound_from(out, 1111 + 480)), 0);
}

TEST(no_random_playing_leaves_a_note_stuck) {
  enum { CHANNELS = 3, KEYS = 20 };
  for (uint64_t seed = 0; seed < 50; ++seed) {
    POOL_SCOPE;
    Dice dice = {seed};
    Rig* const rig = organ();
    bool down[CHANNELS][KEYS] = {{false}};
    uint64_t frame = 0;
    for (int event = 0; event < 400; ++event) {
      const unsigned channel = dice_below(&dice, CHANNELS);
      const unsigned key = dice_below(&dice, KEYS);
      frame += dice_below(&dice, 20);
      if (event % 20 == 0) {
        rig_midi_at(rig, frame, CONTROLLER + channel, PEDAL, dice_below(&dice, 128));
        rig_set_at(rig, frame, "wave", dice_below(&dice, WAVES));
      }
      down[channel][key] = dice_below(&dice, 3) > 0;
      rig_midi_at(rig, frame, (down[channel][key] ? NOTE_ON : NOTE_OFF) + channel, 60 + key, 99);
    }
    assert_at_least(sound_rms(rig_record(rig, frame + 1)), 0.5);
    for (unsigned i = 0; i < CHANNELS * KEYS; ++i) {
      if (down[i / KEYS][i % KEYS]) {
        rig_midi_at(rig, rig->now + i, NOTE_OFF + i / KEYS, 60 + i % KEYS, 0);
      }
    }
    for (unsigned channel = 0; channel < CHANNELS; ++channel) {
      // Before the last keys, among them or after them.
      rig_midi_at(rig, rig->now + 2 * seed, CONTROLLER + channel, PEDAL, 0);
    }
    expect_silence_soon(rig);
  }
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

TEST(a_key_that_is_struck_again_just_before_its_release_sounds_though_its_last_note_has_died) {
  Rig* const rig = rig_new("synth", 48000.0, "decay=20 sustain=0");
  rig_midi_at(rig, 0, 0x90, 60, 127);
  rig_midi_at(rig, 24000, 0x90, 60, 127);
  rig_midi_at(rig, 24000, 0x80, 60, 0);
  const Sound sound = rig_record(rig, 48000);
  const double first = sound_peak(sound_part(sound, 0, 24000));
  assert_at_least(first, 0.01);
  assert_near(sound_peak(sound_from(sound, 24000)), first, 0.1 * first);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(
          a_key_that_is_struck_again_just_before_its_release_sounds_though_its_last_note_has_died),
      cmocka_unit_test(events_land_on_their_sample),
      cmocka_unit_test(a_chord_of_32_notes_is_the_sum_of_its_notes),
      cmocka_unit_test(notes_past_32_take_the_oldest_voices),
      cmocka_unit_test(a_released_voice_is_taken_before_a_held_one),
      cmocka_unit_test(stealing_does_not_click),
      cmocka_unit_test(a_note_on_with_velocity_0_is_a_note_off),
      cmocka_unit_test(the_pedal_holds_lifted_notes_until_it_rises),
      cmocka_unit_test(all_notes_off_releases_and_all_sound_off_silences_with_no_click),
      cmocka_unit_test(no_random_playing_leaves_a_note_stuck),
      cmocka_unit_test(short_and_malformed_messages_are_ignored),
      cmocka_unit_test(empty_and_malformed_atoms_are_ignored),
      POOLED(a_repeated_note_sounds_whichever_of_its_two_messages_comes_first),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
