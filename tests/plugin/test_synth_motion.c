// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The synth's LFO and drift, and that its sound repeats.

#include "notes.h"

static double cents_at(const Rig* rig, Sound sound, size_t frame) {
  return 1200 * log2(hz_at(rig, sound, frame) / 880);
}

/// The pitch follows the LFO a grain late.
enum { PITCH_DELAY = 32 };

TEST(the_lfo_moves_the_pitch_of_every_note_in_step) {
  FOR_EACH(start, 0, 7777) {
    Rig* const rig = rig_new("synth", 48000, "wave=0 lfo_rate=3 lfo_pitch=100");
    press(rig, (uint64_t)start, 81);
    const Sound out = rig_record(rig, 48000);
    for (size_t frame = 9000; frame < 47000; frame += 1111) {
      assert_near(cents_at(rig, out, frame),
                  100 * sin(2 * M_PI * 3 * (double)(frame - PITCH_DELAY) / 48000), 0.5);
    }
  }
}

TEST(vibrato_and_a_moving_width_leave_the_gaps_between_harmonics_empty) {
  for (int wave = SQUARE; wave <= TRIANGLE; ++wave) {
    POOL_SCOPE;
    Rig* const rig = rig_new("synth", 48000, "wave=%d lfo_pitch=20 lfo_width=0.8", wave);
    press(rig, 0, 106);
    const Spectrum* const spectrum = settled(rig, 100);
    const double all = spectrum_band_power(spectrum, 20, 20000);
    assert_at_most(10 * log10(spectrum_band_power(spectrum, 20, 2000) / all), -100);
  }
}

TEST(the_lfo_moves_the_width) {
  Rig* const rig = rig_new("synth", 48000, "wave=1 level=0 lfo_rate=1 lfo_width=0.6 width=0.2");
  press(rig, 0, 57);
  const Sound out = rig_record(rig, 48000);
  for (size_t frame = 3000; frame < 47000; frame += 3000) {
    const double duty = 0.5 + 0.49 * (0.2 + 0.6 * sin(2 * M_PI * (double)frame / 48000));
    assert_near(rms(out.left + frame - 218, 436), 2 * sqrt(duty * (1 - duty)), 0.015);
  }
}

TEST(the_lfo_moves_the_cutoff) {
  Rig* const rig =
      rig_new("synth", 48000, "wave=0 level=0 filter=1 cutoff=200 lfo_rate=1 lfo_filter=2");
  press(rig, 0, 117);
  const Sound out = rig_record(rig, 48000);
  for (size_t frame = 6000; frame < 47000; frame += 3000) {
    const double cutoff = 7040 * sqrt(M_SQRT2 * rms(out.left + frame - 75, 150));
    assert_near(log2(cutoff / 200), 2 * sin(2 * M_PI * (double)frame / 48000), 0.03);
  }
}

TEST(in_beats_the_lfo_follows_the_tempo_and_the_bars_and_a_jump_does_not_click) {
  Rig* const rig = rig_new("synth", 48000, "wave=0 level=0 lfo_beats=1.5 lfo_pitch=100");
  press(rig, 0, 81);
  rig_tempo_at(rig, 24000, 320000, 1, 10, 90);
  const Sound out = rig_record(rig, 72000);
  for (size_t frame = 1000; frame < 71000; frame += frame == 23000 ? 4000 : 1000) {
    const double heard = (double)(frame - PITCH_DELAY);
    const double beat = frame < 24000 ? heard / 24000 : 10 + (heard - 24000) / 32000;
    assert_near(cents_at(rig, out, frame), 100 * sin(2 * M_PI * beat / 1.5), 0.5);
  }
  assert_at_most(sharpest_bend(out.left + 1000, out.frames - 1000), 0.015);
}

TEST(drift_is_slow_and_within_its_range_and_differs_from_note_to_note) {
  Rig* const rig = rig_new("synth", 48000, "wave=0 drift=20 release=1");
  double first_cents[2];
  for (int note = 0; note < 2; ++note) {
    POOL_SCOPE;
    press(rig, rig->now, 81);
    const Sound out = rig_record(rig, 480000);
    double furthest = 0;
    first_cents[note] = cents_at(rig, out, 4800);
    for (size_t frame = 4800; frame < 470000; frame += 4800) {
      furthest = worse(furthest, fabs(cents_at(rig, out, frame)));
      assert_near(cents_at(rig, out, frame + 4800), cents_at(rig, out, frame), 6);
    }
    assert_near(furthest, 15, 5.01);
  }
  assert_at_least(fabs(first_cents[0] - first_cents[1]), 0.1);
}

static const char rich[] =
    "wave2=1 mix=0.4 detune=9 unison=5 drift=10 filter=2 resonance=0.8 cutoff=300 "
    "filter_env=5 filter_decay=40 lfo_pitch=20 lfo_filter=1 lfo_width=0.5 release=2";

/// Twelve notes that overlap, so that voices share their batches in changing ways.
static Sound piece(Rig* rig) {
  for (unsigned note = 0; note < 12; ++note) {
    press(rig, rig->now + 100 + 611ULL * note, 40 + 5 * note);
    lift(rig, rig->now + 9000 + 311ULL * note, 40 + 5 * note);
  }
  return rig_record(rig, 16000);
}

TEST(the_samples_do_not_depend_on_the_blocks) {
  Dice dice = {3};
  const Sound expected = piece(rig_new("synth", 48000, "%s", rich));
  assert_at_most(sound_difference(piece(rig_new("synth", 48000, "%s", rich)), expected), 0);
  FOR_EACH(block, 7, 100, 512) {
    Rig* const rig = rig_new("synth", 48000, "%s", rich);
    rig->block = (uint32_t)block;
    rig->cuts = &dice;
    assert_at_most(sound_difference(piece(rig), expected), 1e-6);
  }
}

TEST(each_pass_of_the_transport_gives_the_same_samples) {
  Rig* const rig = rig_new("synth", 48000, "%s", rich);
  rig_transport_at(rig, 0, 5000, 1);
  const Sound first = piece(rig);
  rig_skip(rig, 1024);
  rig_transport_at(rig, rig->now, 5000, 1);
  assert_at_most(sound_difference(piece(rig), first), 0);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_lfo_moves_the_pitch_of_every_note_in_step),
      cmocka_unit_test(vibrato_and_a_moving_width_leave_the_gaps_between_harmonics_empty),
      cmocka_unit_test(the_lfo_moves_the_width),
      cmocka_unit_test(the_lfo_moves_the_cutoff),
      cmocka_unit_test(in_beats_the_lfo_follows_the_tempo_and_the_bars_and_a_jump_does_not_click),
      cmocka_unit_test(drift_is_slow_and_within_its_range_and_differs_from_note_to_note),
      cmocka_unit_test(the_samples_do_not_depend_on_the_blocks),
      cmocka_unit_test(each_pass_of_the_transport_gives_the_same_samples),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
