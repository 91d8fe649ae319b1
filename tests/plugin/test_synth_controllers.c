// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The synth under a keyboard's controllers, as General MIDI has them.

#include "cycles.h"
#include "notes.h"

enum { MODULATION = 1, DATA = 6, VOLUME = 7, PAN = 10, EXPRESSION = 11, FINE_DATA = 38 };
enum { SOSTENUTO = 66, INCREMENT = 96, NRPN = 99, RPN = 101, RESET_CONTROLLERS = 121 };
enum { BEND_RANGE, FINE_TUNING, COARSE_TUNING };
enum { A4 = 69, E5 = 76 };

static void control(Rig* rig, unsigned controller, unsigned value) {
  rig_midi_at(rig, rig->now, CONTROLLER, controller, value);
}

static void set_parameter(Rig* rig, unsigned kind, unsigned number, unsigned coarse,
                          unsigned fine) {
  control(rig, kind, 0);
  control(rig, kind - 1, number);
  control(rig, DATA, coarse);
  control(rig, FINE_DATA, fine);
}

static double amplitude_of_key(Rig* rig, unsigned key) {
  return spectrum_amplitude(settled(rig, 100), hz_of_key(key));
}

static void expect_key(Rig* rig, double key) {
  assert_near(spectrum_pitch(settled(rig, 100), 20, 20000), hz_of_key(key), 0.01);
}

TEST(volume_and_expression_follow_the_square_law_on_their_own_channel) {
  Rig* const rig = organ();
  press(rig, 0, A4);
  rig_midi_at(rig, 0, NOTE_ON + 1, E5, 127);
  FOR_EACH(volume, 100, 0, 127) {
    FOR_EACH(expression, 127, 40, 0) {
      control(rig, VOLUME, (unsigned)volume);
      control(rig, EXPRESSION, (unsigned)expression);
      assert_near(amplitude_of_key(rig, A4), pow(volume / 127 * expression / 127, 2), 1e-5);
      assert_near(amplitude_of_key(rig, E5), 1, 1e-5);
    }
  }
}

TEST(a_channel_that_is_turned_down_first_is_silent_even_when_its_notes_are_cut) {
  Rig* const rig = organ();
  control(rig, VOLUME, 0);
  for (unsigned i = 0; i < 40; ++i) {
    press(rig, i, 40 + i);
  }
  rig_midi_at(rig, 1000, CONTROLLER, ALL_SOUND_OFF, 0);
  assert_at_most(sound_peak(rig_record(rig, 2000)), 0);
}

TEST(pan_keeps_the_power_from_far_left_to_far_right) {
  FOR_EACH(pan, 0, 1, 30, 64, 100, 127) {
    Rig* const rig = organ();
    control(rig, PAN, (unsigned)pan);
    press(rig, 0, A4);
    rig_midi_at(rig, 9000, CONTROLLER, ALL_SOUND_OFF, 0);
    rig_midi_at(rig, 9000, CONTROLLER, PAN, 64);
    const Sound out = rig_record(rig, 9600);
    const double angle = M_PI / 2 * fmax(pan - 1, 0) / 126;
    assert_near(sample_peak(out.left, out.frames), M_SQRT2 * cos(angle), 1e-4);
    assert_near(sample_peak(out.right, out.frames), M_SQRT2 * sin(angle), 1e-4);
  }
}

TEST(no_controller_clicks_or_depends_on_the_blocks) {
  static const unsigned controllers[] = {VOLUME, EXPRESSION, PAN, MODULATION, RESET_CONTROLLERS};
  Dice cuts = {1};
  Sound outs[2];
  for (int uneven = 0; uneven < 2; ++uneven) {
    Dice dice = {2};
    Rig* const rig = organ();
    rig->cuts = uneven ? &cuts : NULL;
    press(rig, 0, 45);
    for (uint64_t frame = 1000; frame < 96000; frame += dice_below(&dice, 1500)) {
      const unsigned controller = controllers[dice_below(&dice, COUNT_OF(controllers))];
      rig_midi_at(rig, frame, CONTROLLER, controller,
                  dice_below(&dice, 2) ? 127 : dice_below(&dice, 128));
    }
    outs[uneven] = sound_from(rig_record(rig, 96000), 500);
  }
  // Twice the corner of a ramp of 10 ms over the whole range.
  assert_at_most(sharpest_bend(outs[0].left, outs[0].frames), 2 * M_SQRT2 / 480);
  assert_at_most(sound_difference(outs[0], outs[1]), 1e-6);
}

TEST(the_modulation_wheel_gives_up_to_50_cents_of_vibrato) {
  Rig* const rig = organ();
  press(rig, 0, 105);
  FOR_EACH(wheel, 127, 64, 0) {
    control(rig, MODULATION, (unsigned)wheel);
    rig_skip(rig, 1000);
    double lowest = HUGE_VAL;
    double highest = 0;
    for (int i = 0; i < 200; ++i) {
      const double hz = cycles_of(rig_record(rig, 240).left, 240, 48000).hz;
      lowest = fmin(lowest, hz);
      highest = fmax(highest, hz);
    }
    assert_near(1200 * log2(highest / hz_of_key(105)), 50 * wheel / 127, 1);
    assert_near(1200 * log2(lowest / hz_of_key(105)), -50 * wheel / 127, 1);
  }
}

TEST(sostenuto_holds_just_the_keys_that_were_down) {
  Rig* const rig = organ();
  press(rig, 0, A4);
  control(rig, SOSTENUTO, 127);
  press(rig, 10, E5);
  rig_midi_at(rig, 20, CONTROLLER, SOSTENUTO, 100);
  lift(rig, 1000, A4);
  lift(rig, 1000, E5);
  assert_near(amplitude_of_key(rig, A4), 1, 1e-5);
  assert_at_most(amplitude_of_key(rig, E5), 1e-6);
  control(rig, SOSTENUTO, 0);
  assert_at_most(amplitude_of_key(rig, A4), 0);
}

TEST(registered_parameters_set_the_bend_range_and_the_tuning) {
  Rig* const rig = organ();
  press(rig, 0, A4);
  rig_midi_at(rig, 0, PITCH_BEND, 127, 127);
  set_parameter(rig, RPN, BEND_RANGE, 12, 0);
  expect_key(rig, A4 + 12);
  set_parameter(rig, RPN, BEND_RANGE, 3, 99);
  expect_key(rig, A4 + 3.99);
  control(rig, INCREMENT, 0);
  expect_key(rig, A4 + 4);
  set_parameter(rig, RPN, FINE_TUNING, 32, 0);
  expect_key(rig, A4 + 3.5);
  set_parameter(rig, RPN, COARSE_TUNING, 57, 0);
  expect_key(rig, A4 - 3.5);
}

TEST(other_parameters_and_other_channels_leave_the_pitch_alone) {
  Rig* const rig = organ();
  rig_midi_at(rig, 0, NOTE_ON + 5, A4, 127);
  set_parameter(rig, RPN, COARSE_TUNING, 70, 0);
  expect_key(rig, A4);

  rig_restart(rig);
  press(rig, 0, A4);
  rig_midi_at(rig, 0, PITCH_BEND, 127, 127);
  control(rig, DATA, 20);
  set_parameter(rig, RPN, BEND_RANGE, 5, 0);
  set_parameter(rig, NRPN, BEND_RANGE, 12, 0);
  set_parameter(rig, RPN, 3, 12, 0);
  set_parameter(rig, RPN, 127, 12, 0);
  expect_key(rig, A4 + 5);
}

TEST(reset_controllers_leaves_volume_and_tuning) {
  Rig* const rig = organ();
  set_parameter(rig, RPN, COARSE_TUNING, 71, 0);
  control(rig, VOLUME, 90);
  control(rig, EXPRESSION, 10);
  control(rig, MODULATION, 127);
  rig_midi_at(rig, 0, PITCH_BEND, 0, 0);
  press(rig, 0, 50);
  control(rig, PEDAL, 127);
  control(rig, SOSTENUTO, 127);
  lift(rig, 0, 50);
  press(rig, 0, A4);
  control(rig, RESET_CONTROLLERS, 0);
  control(rig, DATA, 0);
  assert_near(amplitude_of_key(rig, E5), pow(90.0 / 127, 2), 1e-5);
  assert_at_most(amplitude_of_key(rig, 57), 1e-6);
}

TEST(a_key_that_is_struck_again_under_a_pedal_rings_on) {
  FOR_EACH(pedal, PEDAL, SOSTENUTO) {
    FOR_EACH(velocity, 10, 127) {
      Rig* const rig = rig_new("synth", 48000, "wave=0 level=0 sustain=0 decay=2000");
      press(rig, 0, A4);
      control(rig, (unsigned)pedal, 127);
      lift(rig, 2400, A4);
      rig_midi_at(rig, 4855, NOTE_ON, A4, (unsigned)velocity); // In opposite phase
      lift(rig, 7200, A4);
      rig_skip(rig, 48000);
      const double sum = exp(-0.995 / 2) + pow(velocity / 127, 2) * exp(-0.894 / 2);
      assert_near(sound_peak(rig_record(rig, 120)), sum, 0.003);
      control(rig, (unsigned)pedal, 0);
      rig_skip(rig, 48000);
      assert_at_most(sound_peak(rig_record(rig, 120)), 0);
    }
  }
}

TEST(a_key_that_is_struck_many_times_under_the_pedal_does_not_pile_up) {
  Rig* const rig = organ();
  control(rig, PEDAL, 127);
  for (uint64_t frame = 0; frame < 48000; frame += 2000) {
    press(rig, frame, A4);
    lift(rig, frame + 1000, A4);
  }
  rig_skip(rig, 48000);
  assert_near(amplitude_of_key(rig, A4), 2, 1e-3);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(volume_and_expression_follow_the_square_law_on_their_own_channel),
      POOLED(a_channel_that_is_turned_down_first_is_silent_even_when_its_notes_are_cut),
      POOLED(pan_keeps_the_power_from_far_left_to_far_right),
      POOLED(no_controller_clicks_or_depends_on_the_blocks),
      POOLED(the_modulation_wheel_gives_up_to_50_cents_of_vibrato),
      POOLED(sostenuto_holds_just_the_keys_that_were_down),
      POOLED(registered_parameters_set_the_bend_range_and_the_tuning),
      POOLED(other_parameters_and_other_channels_leave_the_pitch_alone),
      POOLED(reset_controllers_leaves_volume_and_tuning),
      POOLED(a_key_that_is_struck_again_under_a_pedal_rings_on),
      POOLED(a_key_that_is_struck_many_times_under_the_pedal_does_not_pile_up),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
