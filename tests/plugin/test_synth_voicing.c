// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Mono, legato and glide, and that no change in a sounding synth clicks.

#include "notes.h"

static void assert_sounds_alone(Rig* rig, unsigned key) {
  POOL_SCOPE;
  const Spectrum* const spectrum = settled(rig, hz_of_key(key));
  assert_near(cents_from(spectrum, hz_of_key(key)), 0, 0.01);
  assert_at_most(spectrum_thd_n(spectrum, hz_of_key(key)), -125);
}

TEST(mono_and_legato_go_back_to_the_last_key_that_is_held) {
  FOR_EACH(voicing, MONO, LEGATO) {
    Rig* const rig = rig_new("synth", 48000, "wave=0 release=1 voicing=%g", voicing);
    FOR_EACH(key, 72, 79, 76, 84) {
      press(rig, rig->now, (unsigned)key);
      assert_sounds_alone(rig, (unsigned)key);
    }
    lift(rig, rig->now, 76);
    assert_sounds_alone(rig, 84);
    lift(rig, rig->now, 84);
    assert_sounds_alone(rig, 79);
    lift(rig, rig->now, 79);
    assert_sounds_alone(rig, 72);
    lift(rig, rig->now, 72);
    expect_silence_soon(rig);
  }
}

TEST(the_pedal_holds_the_last_note_and_no_key_outlives_the_end_of_all_notes) {
  FOR_EACH(ending, ALL_NOTES_OFF, ALL_SOUND_OFF) {
    Rig* const rig = rig_new("synth", 48000, "wave=0 release=1 voicing=%d", LEGATO);
    press(rig, 0, 72);
    press(rig, 0, 74);
    rig_midi_at(rig, 100, CONTROLLER, (unsigned)ending, 0);
    rig_midi_at(rig, 200, CONTROLLER, PEDAL, 127);
    press(rig, 300, 79);
    lift(rig, 400, 79);
    assert_sounds_alone(rig, 79);
    rig_midi_at(rig, rig->now, CONTROLLER, PEDAL, 0);
    expect_silence_soon(rig);
  }
}

TEST(a_repeated_key_sounds_though_its_note_off_comes_second) {
  Rig* const rig = rig_new("synth", 48000, "wave=0 release=1 voicing=%d", MONO);
  press(rig, 0, 72);
  press(rig, 1000, 72);
  lift(rig, 1000, 72);
  assert_sounds_alone(rig, 72);
  lift(rig, rig->now, 72);
  expect_silence_soon(rig);
}

TEST(mono_restarts_both_envelopes_and_legato_only_after_a_gap) {
  const char* const envelopes[] = {"sustain=0.01 decay=20",
                                   "filter=1 cutoff=88 filter_env=6 filter_decay=20"};
  for (size_t i = 0; i < COUNT_OF(envelopes); ++i) {
    FOR_EACH(voicing, MONO, LEGATO) {
      Rig* const rig =
          rig_new("synth", 48000, "wave=0 level=0 voicing=%g %s", voicing, envelopes[i]);
      press(rig, 0, 81);
      press(rig, 24000, 83);
      lift(rig, 48000, 83);
      lift(rig, 72000, 81);
      press(rig, 72000, 83);
      const Sound out = rig_record(rig, 96000);
      for (size_t start = 24000; start < 96000; start += 24000) {
        const bool restarts = voicing == MONO || start == 72000;
        assert_near(sample_peak(out.left + start, 2400), restarts ? 1 : 0.01,
                    restarts ? 0.05 : 0.002);
      }
    }
  }
}

TEST(glide_is_a_straight_line_in_pitch_that_takes_its_time) {
  FOR_EACH(voicing, POLY, MONO, LEGATO) {
    FOR_EACH(gap, -100, 100) {
      Rig* const rig = rig_new("synth", 48000, "wave=0 release=1 glide=400 voicing=%g", voicing);
      press(rig, 0, 69);
      lift(rig, (uint64_t)(9600 - gap), 69);
      press(rig, 9600, 81);
      const Sound out = rig_record(rig, 36000);
      assert_near(hz_at(rig, out, 1000), 440, 0.01);
      for (size_t frame = 12000; frame < 35000; frame += 2000) {
        const double share =
            voicing == LEGATO && gap > 0 ? 1 : fmin((double)(frame - 9600) / 19200, 1);
        assert_near(log2(hz_at(rig, out, frame) / 440), share, 0.005);
      }
    }
  }
}

TEST(each_channel_has_a_mono_voice_of_its_own) {
  Rig* const rig = rig_new("synth", 48000, "wave=0 level=0 voicing=%d", MONO);
  press(rig, 0, 69);
  rig_midi_at(rig, 10, NOTE_ON + 1, 81, 127);
  const Spectrum* const spectrum = settled(rig, 440);
  assert_near(spectrum_amplitude(spectrum, 440), 1, 1e-3);
  assert_near(spectrum_amplitude(spectrum, 880), 1, 1e-3);
}

/// Two sines of 110 Hz bend by 0.0004. A fade of 5 ms adds 0.004 for each, and a step its height.
static const double sharpest_fade = 0.012;

TEST(no_change_of_note_clicks) {
  FOR_EACH(voicing, MONO, LEGATO) {
    Dice dice = {5};
    Rig* const rig = rig_new(
        "synth", 48000,
        "wave=0 level=0 attack=0.1 sustain=0.3 decay=30 filter=2 release=200 voicing=%g", voicing);
    press(rig, 0, 40);
    for (uint64_t frame = 1000; frame < 96000; frame += 1 + dice_below(&dice, 1500)) {
      rig_midi_at(rig, frame, dice_below(&dice, 2) ? NOTE_ON : NOTE_OFF,
                  36 + 4 * dice_below(&dice, 4), 1 + dice_below(&dice, 127));
    }
    const Sound out = sound_from(rig_record(rig, 96000), 900);
    assert_at_most(sharpest_bend(out.left, out.frames), sharpest_fade);
  }
}

TEST(no_change_of_a_control_or_a_mode_clicks) {
  const char* const starts[] = {
      "", "filter=1 cutoff=200 mix=0.3 filter_env=1 filter_sustain=0.5 filter_decay=1 lfo_filter=1",
      "filter=2 cutoff=200 unison=3 voicing=1"};
  const char* const moves[] = {"wave=3",           "wave2=3",     "mix=1",         "interval=12",
                               "detune=100",       "unison=1",    "unison=2",      "unison=7",
                               "spread=1",         "drift=50",    "filter=0",      "filter=1",
                               "filter=2",         "filter=3",    "filter=4",      "cutoff=20",
                               "cutoff=20000",     "resonance=1", "key_track=1",   "filter_env=-8",
                               "filter_sustain=0", "lfo_rate=50", "lfo_beats=0.7", "lfo_pitch=1200",
                               "lfo_filter=4",     "voicing=0",   "voicing=2",     "glide=100"};
  for (size_t i = 0; i < COUNT_OF(starts) * COUNT_OF(moves); ++i) {
    POOL_SCOPE;
    const char* const start = starts[i / COUNT_OF(moves)];
    const char* const move = moves[i % COUNT_OF(moves)];
    Rig* const rig = rig_new("synth", 48000, "wave=0 wave2=0 level=-6 %s", start);
    check_case("%s, then %s", start, move);
    press(rig, 0, 33);
    press(rig, 13, 45);
    press(rig, 5000, 40);
    const Sound out = sound_silence(9600);
    rig_run(rig, out, sound_part(out, 0, 2222));
    rig_set(rig, "%s", move);
    rig_run(rig, sound_from(out, 2222), sound_from(out, 2222));
    assert_at_most(worse(sharpest_bend(out.left, out.frames), sharpest_bend(out.right, out.frames)),
                   sharpest_fade);
  }
}

TEST(a_held_note_keeps_its_phase_through_a_change_of_mode) {
  for (int wave = SINE; wave <= TRIANGLE; ++wave) {
    Rig* const rigs[] = {rig_new("synth", 48000, "wave=%d level=0", wave),
                         rig_new("synth", 48000, "wave=%d level=0", wave)};
    press(rigs[0], 3, 57);
    press(rigs[1], 3, 57);
    rig_set_at(rigs[1], 1000, "voicing", MONO);
    rig_set_at(rigs[1], 2010, "wave2", SINE);
    rig_set_at(rigs[1], 2420, "wave2", NOISE);
    assert_at_most(sound_difference(rig_record(rigs[0], 3000), rig_record(rigs[1], 3000)), 5e-3);
  }
}

TEST(a_voice_that_was_full_plays_a_plain_note_as_a_new_one_would) {
  for (int wave = SINE; wave <= TRIANGLE; ++wave) {
    Rig* const fresh = rig_new("synth", 48000, "wave=%d", wave);
    Rig* const used = rig_new("synth", 48000, "wave=%d release=1 unison=7 filter=2", wave);
    press(used, 0, 50);
    lift(used, 1000, 50);
    rig_skip(used, 4800);
    rig_set(used, "unison=1 filter=0");
    press(used, used->now, 60);
    press(fresh, 0, 60);
    assert_at_most(sound_difference(rig_record(used, 2000), rig_record(fresh, 2000)), 0);
  }
}

TEST(a_stolen_voice_fades_out_on_both_sides) {
  Rig* const rig = rig_new("synth", 48000, "wave=0 level=0 unison=3 spread=1 filter=2");
  press(rig, 0, 33);
  for (unsigned note = 1; note <= 32; ++note) {
    rig_midi_at(rig, note < 32 ? 0 : 3333, NOTE_ON, 33 + note, 1);
  }
  const Sound out = rig_record(rig, 4800);
  assert_at_most(worse(sharpest_bend(out.left, out.frames), sharpest_bend(out.right, out.frames)),
                 sharpest_fade);
  assert_at_most(sound_peak(sound_from(out, 3600)), 0.01);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(mono_and_legato_go_back_to_the_last_key_that_is_held),
      cmocka_unit_test(the_pedal_holds_the_last_note_and_no_key_outlives_the_end_of_all_notes),
      cmocka_unit_test(a_repeated_key_sounds_though_its_note_off_comes_second),
      cmocka_unit_test(mono_restarts_both_envelopes_and_legato_only_after_a_gap),
      cmocka_unit_test(glide_is_a_straight_line_in_pitch_that_takes_its_time),
      cmocka_unit_test(each_channel_has_a_mono_voice_of_its_own),
      cmocka_unit_test(no_change_of_note_clicks),
      cmocka_unit_test(no_change_of_a_control_or_a_mode_clicks),
      cmocka_unit_test(a_held_note_keeps_its_phase_through_a_change_of_mode),
      cmocka_unit_test(a_voice_that_was_full_plays_a_plain_note_as_a_new_one_would),
      cmocka_unit_test(a_stolen_voice_fades_out_on_both_sides),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
