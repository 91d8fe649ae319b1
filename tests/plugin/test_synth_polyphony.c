// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// How the synth gives notes to voices, and takes the voices back.

#include "notes.h"

static double amplitude_of_key(const Spectrum* spectrum, unsigned key) {
  return spectrum_amplitude(spectrum, hz_of_key(key));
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

TEST(of_the_released_voices_the_quietest_is_taken) {
  Rig* const rig = rig_new("synth", 48000, "wave=0 level=0 release=20000");
  for (unsigned i = 0; i < 32; ++i) {
    rig_midi_at(rig, i, NOTE_ON, 80 + i, i == 15 ? 64 : 127);
  }
  FOR_EACH(key, 90, 95, 100) {
    lift(rig, 1000, (unsigned)key);
  }
  press(rig, 2000, 120);
  const Spectrum* const spectrum = settled(rig, 50);
  assert_at_least(amplitude_of_key(spectrum, 90), 0.9);
  assert_near(amplitude_of_key(spectrum, 95), 0, 1e-4);
  assert_at_least(amplitude_of_key(spectrum, 100), 0.9);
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

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(a_chord_of_32_notes_is_the_sum_of_its_notes),
      POOLED(notes_past_32_take_the_oldest_voices),
      POOLED(a_released_voice_is_taken_before_a_held_one),
      POOLED(of_the_released_voices_the_quietest_is_taken),
      POOLED(stealing_does_not_click),
      POOLED(the_pedal_holds_lifted_notes_until_it_rises),
      POOLED(all_notes_off_releases_and_all_sound_off_silences_with_no_click),
      POOLED(no_random_playing_leaves_a_note_stuck),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
