// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Instantiation, activation, latency and bypass.

#include "allocator.h"
#include "fuzz.h"
#include "levels.h"
#include "trial.h"

#include <string.h>

TEST(it_sounds_at_rates_from_8_to_384_khz) {
  static const double rates[] = {8000,  11025, 16000, 22050,  32000,  44100,  47999.5,
                                 48000, 88200, 96000, 176400, 192000, 352800, 384000};
  for (size_t i = 0; i < COUNT_OF(rates); ++i) {
    Harness* const harness = trial_begin(rates[i], i);
    Scenario scenario =
        scenario_plain((uint32_t)(rates[i] / 20.0), under_test.is_generator ? 0.0f : 0.5f);
    const Sound output = scenario_render(&scenario, harness, even_blocks);
    assert_between(decibels(sample_peak(output.left, output.frames)), -24.0, 0.0);
    trial_end(harness);
  }
}

TEST(other_rates_are_refused_without_a_leak) {
  static const double rates[] = {7999.9, 384000.1, 0.0, -48000.0, 1e300, HUGE_VAL, (double)NAN};
  const long blocks = allocator_counts()->blocks;
  for (size_t i = 0; i < COUNT_OF(rates); ++i) {
    assert_null(harness_new(rates[i], true));
  }
  assert_int_equal(allocator_counts()->blocks, blocks);
}

TEST(it_needs_only_the_features_that_it_declares) {
  Harness* const harness = harness_new(RATE, false);
  assert_true((harness == NULL) == under_test.needs_features);
  if (harness) {
    harness_activate(harness);
    fuzz_run(harness, SCENARIO_FRAMES);
    trial_end(harness);
  }
}

TEST(each_allocation_in_instantiate_may_fail_without_a_leak) {
  trial_end(trial_begin(RATE, 0)); // The host's URID map grows now, and not below.
  AllocationCounts* const counts = allocator_counts();
  long refusals = 0;
  for (bool denied = true; denied; refusals += denied) {
    *counts = (AllocationCounts){.fail_number = refusals + 1};
    Harness* const harness = harness_new(RATE, true);
    denied = counts->requests >= counts->fail_number;
    counts->fail_number = 0;
    assert_true((harness == NULL) == denied);
    if (harness) {
      trial_end(harness);
    }
    assert_int_equal(counts->blocks, 0);
  }
  assert_at_least(refusals, 1);
}

static void activate_after_fuzzing(Harness* harness, Scenario* scenario) {
  const Sound expected = scenario_render(scenario, harness, even_blocks);
  float meters[MAX_PORTS];
  memcpy(meters, harness->values, sizeof(meters));
  fuzz_run(harness, SCENARIO_FRAMES);
  trial_compare(harness, expected, scenario_render(scenario, harness, even_blocks),
                "activated again");
  assert_memory_equal(harness->values, meters, sizeof(meters));
}

TEST(activate_resets_all_state) {
  trial_repeat(21, SCENARIO_FRAMES, activate_after_fuzzing);
}

static void set_controls_late(Harness* harness, Scenario* scenario) {
  memcpy(harness->values, scenario->controls, sizeof(harness->values));
  harness_connect_controls(harness);
  const Sound expected = scenario_render(scenario, harness, even_blocks);
  for (uint32_t i = 0; i < under_test.control_count; ++i) {
    harness->values[under_test.controls[i]->index] =
        control_random(under_test.controls[i], &harness->dice);
  }
  harness_connect_controls(harness);
  trial_compare(harness, expected, scenario_render(scenario, harness, even_blocks),
                "controls set late");
}

TEST(the_first_block_has_no_ramp_from_earlier_values) {
  trial_repeat(7, SCENARIO_FRAMES, set_controls_late);
}

static uint32_t latency_of(const Harness* harness) {
  const Port* const port = under_test.plugin->latency;
  const float frames = port ? harness->values[port->index] : 0.0f;
  assert_true(frames >= 0.0f && frames == roundf(frames));
  return (uint32_t)frames;
}

static void bypass(Harness* harness, Scenario* scenario) {
  assert_non_null(under_test.enabled);
  scenario->controls[under_test.enabled->index] = 0.0f;
  memcpy(harness->values, scenario->controls, sizeof(harness->values));
  harness_connect_controls(harness);
  harness_activate(harness);
  const uint32_t latency = latency_of(harness); // PipeWire reads it now, and never again.

  const Sound expected = sound_silence(scenario->frames);
  for (int side = 0; side < 2 && under_test.inputs[side]; ++side) {
    memcpy(side_of(expected, side) + latency, side_of(scenario->input, side),
           (expected.frames - latency) * sizeof(float));
  }
  trial_compare(harness, expected, scenario_render(scenario, harness, even_blocks), "disabled");
  assert_int_equal(latency_of(harness), latency);
}

TEST(disabled_it_passes_its_input_with_the_latency_given_in_activate) {
  trial_repeat(14, 16000, bypass); // Past the longest latency, 30 ms at 384 kHz
}

static void automate(Harness* harness, Scenario* scenario) {
  const Sound output = scenario_render(scenario, harness, even_blocks);
  const uint32_t latency = latency_of(harness);
  for (uint32_t i = 0; i < under_test.control_count; ++i) {
    const Port* const port = under_test.controls[i];
    if (!port->not_automatic) {
      scenario->controls[port->index] = control_random(port, &harness->dice);
    }
  }
  scenario_play(scenario, harness, even_blocks, 0, scenario->frames, output);
  assert_int_equal(latency_of(harness), latency);
}

TEST(no_automatable_control_moves_the_latency) {
  trial_repeat(14, SCENARIO_FRAMES, automate);
}

static const struct CMUnitTest trials[] = {
    trial(it_sounds_at_rates_from_8_to_384_khz),
    trial(other_rates_are_refused_without_a_leak),
    trial(it_needs_only_the_features_that_it_declares),
    trial(each_allocation_in_instantiate_may_fail_without_a_leak),
    trial(activate_resets_all_state),
    trial(the_first_block_has_no_ramp_from_earlier_values),
    trial(disabled_it_passes_its_input_with_the_latency_given_in_activate),
    trial(no_automatable_control_moves_the_latency),
};
const Trials life_cycle_trials = {trials, COUNT_OF(trials)};
