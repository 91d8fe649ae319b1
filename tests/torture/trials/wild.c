// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Controls, samples and events that no host should send.

#include "levels.h"
#include "storm.h"
#include "trial.h"

#include <float.h>

/// The value is there from the start, leaves, and comes back.
static Sound perform_with(Slot* slot, Score score, const Port* port, float value) {
  const Sound output = sound_silence(score.frames);
  const float values[] = {value, score.controls[port->index], value};
  const uint32_t part = score.frames / COUNT_OF(values);
  slot_activate(slot);
  for (uint32_t i = 0; i < COUNT_OF(values); ++i) {
    score.controls[port->index] = values[i];
    score_play(&score, slot, even_cuts, i * part, (i + 1) * part, output);
  }
  return output;
}

static void compare_values(Slot* slot, const Score* score, const Port* port, float meant,
                           const float sent[3]) {
  const Sound expected = perform_with(slot, *score, port, meant);
  for (int i = 0; i < 3; ++i) {
    trial_compare(slot, expected, perform_with(slot, *score, port, sent[i]), port->symbol);
  }
}

static void leave_the_ranges(Slot* slot, Score* score) {
  for (uint32_t i = 0; i < subject.control_count; ++i) {
    const Port* const port = subject.controls[i];
    const float step = (port->maximum - port->minimum) / 100.0f;
    compare_values(slot, score, port, port->minimum,
                   (const float[]){port->minimum - step, -FLT_MAX, -INFINITY});
    compare_values(slot, score, port, port->maximum,
                   (const float[]){port->maximum + step, FLT_MAX, INFINITY});
    compare_values(slot, score, port, port->default_value, (const float[]){NAN, -NAN, nanf("1")});
  }
}

TEST(controls_are_clamped_and_a_nan_is_the_default) {
  trial_repeat(2, 1500, leave_the_ranges);
}

static void spoil_samples(Slot* slot, Score* score) {
  static const float spoilt[] = {NAN, INFINITY, -INFINITY};
  score->controls[subject.enabled->index] = dice_one_in(&slot->dice, 4) ? 0.0f : 1.0f;
  float* places[40];
  for (size_t i = 0; i < COUNT_OF(places); ++i) {
    places[i] = &side_of(score->input, i % 2 != 0)[dice_length(&slot->dice, score->frames - 1)];
    *places[i] = 0.0f;
  }
  const Sound expected = score_perform(score, slot, even_cuts);
  for (size_t i = 0; i < COUNT_OF(places); ++i) {
    *places[i] = DICE_PICK(&slot->dice, spoilt);
  }
  trial_compare(slot, expected, score_perform(score, slot, (Cuts){600, true}), "spoilt samples");
}

TEST(nan_and_infinite_samples_count_as_zero) {
  trial_repeat(14, SCORE_FRAMES, spoil_samples);
}

static void add_meaningless_events(Slot* slot, Score* score) {
  const Sound expected = score_perform(score, slot, even_cuts);
  while (score->event_count < MOST_EVENTS) {
    const Event event = event_meaningless(&slot->dice);
    score_add_event(score, event, dice_below(&slot->dice, score->frames));
  }
  trial_compare(slot, expected, score_perform(score, slot, even_cuts), "meaningless events");
}

static void break_the_sequence(Slot* slot, Score* score) {
  score->event_count = 0;
  const Sound expected = score_perform(score, slot, even_cuts);
  score->raw_events = &(const LV2_Atom){0, 0};
  trial_compare(slot, expected, score_perform(score, slot, even_cuts), "PipeWire's empty header");

  Sequence sequence;
  sequence_clear(&sequence);
  sequence_append(&sequence, &score->events[subject.plugin->midi_in != NULL], 0);
  const uint32_t whole = (uint32_t)(sizeof(LV2_Atom_Sequence_Body) + sizeof(LV2_Atom_Event)) + 3;
  score->raw_events = &sequence.atom;
  for (sequence.atom.size = 0; sequence.atom.size < whole; ++sequence.atom.size) {
    trial_compare(slot, expected, score_perform(score, slot, even_cuts), "a sequence cut short");
  }
  sequence.atom.type = 0;
  trial_compare(slot, expected, score_perform(score, slot, even_cuts), "an atom of no type");
  score->raw_events = NULL;
}

TEST(malformed_events_and_an_empty_atom_header_are_ignored) {
  trial_repeat(subject.events ? 14 : 1, SCORE_FRAMES, add_meaningless_events);
  trial_repeat(subject.events ? 4 : 1, 600, break_the_sequence);
}

static void weather_a_storm(Slot* slot, Score* score) {
  slot_activate(slot);
  storm(slot, 10 * score->frames);
}

TEST(output_is_finite_whatever_comes_in) {
  trial_repeat(14, SCORE_FRAMES, weather_a_storm);
}

TEST(the_largest_floats_stay_finite_while_any_control_moves) {
  static const float samples[] = {FLT_MAX, -FLT_MAX, 0.0f};
  Slot* const slot = trial_begin(RATE, 0);
  Score score = score_plain(SCORE_FRAMES, 0.0f);
  for (uint32_t i = 0; i < SCORE_FRAMES; ++i) {
    score.input.left[i] = score.input.right[i] = DICE_PICK(&slot->dice, samples);
  }
  for (uint32_t i = 0; i < 2 * subject.control_count && !slot->fault; ++i) {
    const Port* const port = subject.controls[i / 2];
    score.controls[subject.enabled->index] = (float)(i % 2);
    for (int round = 0; round < 8; ++round) {
      POOL_SCOPE;
      perform_with(slot, score, port, control_random(port, &slot->dice));
    }
  }
  trial_end(slot);
}

TEST(it_recovers_from_a_storm_without_being_activated) {
  enum { FRAMES = 2 * RATE, END = RATE / 5 };
  Score score = score_plain(FRAMES, subject.is_generator ? 0.0f : 0.5f);
  for (uint64_t seed = 0; seed < 3; ++seed) {
    Slot* const slot = trial_begin(RATE, seed);
    const Sound output = score_perform(&score, slot, even_cuts);
    const double calm_db = decibels(rms(output.left + FRAMES - END, END));
    storm(slot, RATE);
    score_play(&score, slot, even_cuts, 0, FRAMES, output);
    // An instrument may still hold notes of the storm.
    assert_between(decibels(rms(output.left + FRAMES - END, END)), calm_db - 1.0,
                   calm_db + (subject.plugin->midi_in ? 20.0 : 1.0));
    trial_end(slot);
  }
}

static const struct CMUnitTest trials[] = {
    trial(controls_are_clamped_and_a_nan_is_the_default),
    trial(nan_and_infinite_samples_count_as_zero),
    trial(malformed_events_and_an_empty_atom_header_are_ignored),
    trial(output_is_finite_whatever_comes_in),
    trial(the_largest_floats_stay_finite_while_any_control_moves),
    trial(it_recovers_from_a_storm_without_being_activated),
};
const Trials wild_trials = {trials, COUNT_OF(trials)};
