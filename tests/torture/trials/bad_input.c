// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Controls, samples and events that no host should send.

#include "fuzz.h"
#include "levels.h"
#include "trial.h"

#include <float.h>

/// The value is there from the start, leaves, and comes back.
static Sound perform_with(Harness* harness, Scenario scenario, const Port* port, float value) {
  const Sound output = sound_silence(scenario.frames);
  const float values[] = {value, scenario.controls[port->index], value};
  const uint32_t part = scenario.frames / COUNT_OF(values);
  harness_activate(harness);
  for (uint32_t i = 0; i < COUNT_OF(values); ++i) {
    scenario.controls[port->index] = values[i];
    scenario_play(&scenario, harness, even_blocks, i * part, (i + 1) * part, output);
  }
  return output;
}

static void compare_values(Harness* harness, const Scenario* scenario, const Port* port,
                           float meant, const float sent[3]) {
  const Sound expected = perform_with(harness, *scenario, port, meant);
  for (int i = 0; i < 3; ++i) {
    trial_compare(harness, expected, perform_with(harness, *scenario, port, sent[i]), port->symbol);
  }
}

static void leave_the_ranges(Harness* harness, Scenario* scenario) {
  for (uint32_t i = 0; i < under_test.control_count; ++i) {
    const Port* const port = under_test.controls[i];
    const float step = (port->maximum - port->minimum) / 100.0f;
    compare_values(harness, scenario, port, port->minimum,
                   (const float[]){port->minimum - step, -FLT_MAX, -INFINITY});
    compare_values(harness, scenario, port, port->maximum,
                   (const float[]){port->maximum + step, FLT_MAX, INFINITY});
    compare_values(harness, scenario, port, port->default_value,
                   (const float[]){NAN, -NAN, nanf("1")});
  }
}

TEST(controls_are_clamped_and_a_nan_is_the_default) {
  trial_repeat(2, 1500, leave_the_ranges);
}

static void spoil_samples(Harness* harness, Scenario* scenario) {
  static const float spoilt[] = {NAN, INFINITY, -INFINITY};
  scenario->controls[under_test.enabled->index] = dice_one_in(&harness->dice, 4) ? 0.0f : 1.0f;
  float* positions[40];
  for (size_t i = 0; i < COUNT_OF(positions); ++i) {
    positions[i] =
        &side_of(scenario->input, i % 2 != 0)[dice_length(&harness->dice, scenario->frames - 1)];
    *positions[i] = 0.0f;
  }
  const Sound expected = scenario_render(scenario, harness, even_blocks);
  for (size_t i = 0; i < COUNT_OF(positions); ++i) {
    *positions[i] = DICE_PICK(&harness->dice, spoilt);
  }
  trial_compare(harness, expected, scenario_render(scenario, harness, (BlockSizes){600, true}),
                "spoilt samples");
}

TEST(nan_and_infinite_samples_count_as_zero) {
  trial_repeat(14, SCENARIO_FRAMES, spoil_samples);
}

static void add_meaningless_events(Harness* harness, Scenario* scenario) {
  const Sound expected = scenario_render(scenario, harness, even_blocks);
  while (scenario->event_count < MAX_EVENTS) {
    const Event event = event_meaningless(&harness->dice);
    scenario_add_event(scenario, event, dice_below(&harness->dice, scenario->frames));
  }
  trial_compare(harness, expected, scenario_render(scenario, harness, even_blocks),
                "meaningless events");
}

static void break_the_sequence(Harness* harness, Scenario* scenario) {
  scenario->event_count = 0;
  const Sound expected = scenario_render(scenario, harness, even_blocks);
  scenario->raw_events = &(const LV2_Atom){0, 0};
  trial_compare(harness, expected, scenario_render(scenario, harness, even_blocks),
                "PipeWire's empty header");

  Sequence sequence;
  sequence_clear(&sequence);
  sequence_append(&sequence, &scenario->events[under_test.plugin->midi_in != NULL], 0);
  const uint32_t whole = (uint32_t)(sizeof(LV2_Atom_Sequence_Body) + sizeof(LV2_Atom_Event)) + 3;
  scenario->raw_events = &sequence.atom;
  for (sequence.atom.size = 0; sequence.atom.size < whole; ++sequence.atom.size) {
    trial_compare(harness, expected, scenario_render(scenario, harness, even_blocks),
                  "a sequence cut short");
  }
  sequence.atom.type = 0;
  trial_compare(harness, expected, scenario_render(scenario, harness, even_blocks),
                "an atom of no type");
  scenario->raw_events = NULL;
}

TEST(malformed_events_and_an_empty_atom_header_are_ignored) {
  trial_repeat(under_test.events ? 14 : 1, SCENARIO_FRAMES, add_meaningless_events);
  trial_repeat(under_test.events ? 4 : 1, 600, break_the_sequence);
}

static void run_fuzzed(Harness* harness, Scenario* scenario) {
  harness_activate(harness);
  fuzz_run(harness, 10 * scenario->frames);
}

TEST(output_is_finite_whatever_comes_in) {
  trial_repeat(14, SCENARIO_FRAMES, run_fuzzed);
}

TEST(the_largest_floats_stay_finite_while_any_control_moves) {
  static const float samples[] = {FLT_MAX, -FLT_MAX, 0.0f};
  Harness* const harness = trial_begin(RATE, 0);
  Scenario scenario = scenario_plain(SCENARIO_FRAMES, 0.0f);
  for (uint32_t i = 0; i < SCENARIO_FRAMES; ++i) {
    scenario.input.left[i] = scenario.input.right[i] = DICE_PICK(&harness->dice, samples);
  }
  for (uint32_t i = 0; i < 2 * under_test.control_count && !harness->fault; ++i) {
    const Port* const port = under_test.controls[i / 2];
    scenario.controls[under_test.enabled->index] = (float)(i % 2);
    for (int round = 0; round < 8; ++round) {
      POOL_SCOPE;
      perform_with(harness, scenario, port, control_random(port, &harness->dice));
    }
  }
  trial_end(harness);
}

TEST(it_recovers_from_fuzzing_without_being_activated) {
  enum { END = RATE / 5 };
  // A reverb rings with what it was fed until its response is over.
  const uint32_t frames = (under_test.file && !under_test.is_generator ? 5 : 2) * RATE;
  Scenario scenario = scenario_plain(frames, under_test.is_generator ? 0.0f : 0.5f);
  for (uint64_t seed = 0; seed < 3; ++seed) {
    Harness* const harness = trial_begin(RATE, seed);
    const Sound output = scenario_render(&scenario, harness, even_blocks);
    const double calm_db = decibels(rms(output.left + frames - END, END));
    fuzz_run(harness, RATE);
    scenario_play(&scenario, harness, even_blocks, 0, frames, output);
    // An instrument may still hold notes from the fuzzing.
    assert_between(decibels(rms(output.left + frames - END, END)), calm_db - 1.0,
                   calm_db +
                       (under_test.plugin->midi_in && !under_test.plugin->roles.keys ? 20.0 : 1.0));
    trial_end(harness);
  }
}

static const struct CMUnitTest trials[] = {
    trial(controls_are_clamped_and_a_nan_is_the_default),
    trial(nan_and_infinite_samples_count_as_zero),
    trial(malformed_events_and_an_empty_atom_header_are_ignored),
    trial(output_is_finite_whatever_comes_in),
    trial(the_largest_floats_stay_finite_while_any_control_moves),
    trial(it_recovers_from_fuzzing_without_being_activated),
};
const Trials bad_input_trials = {trials, COUNT_OF(trials)};
