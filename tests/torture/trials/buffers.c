// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// However the host cuts its blocks and lays out its buffers, the sound is the same.

#include "fuzz.h"
#include "trial.h"

#include <string.h>

static void compare_block_sizes(Harness* harness, const Scenario* scenario, BlockSizes one,
                                BlockSizes another) {
  const Sound expected = scenario_render(scenario, harness, even_blocks);
  trial_compare(harness, expected, scenario_render(scenario, harness, one), "even blocks");
  trial_compare(harness, expected, scenario_render(scenario, harness, another), "random blocks");
}

static void cut_finely(Harness* harness, Scenario* scenario) {
  compare_block_sizes(harness, scenario, (BlockSizes){1 + dice_length(&harness->dice, 16), false},
                      (BlockSizes){600, true});
}

static void cut_coarsely(Harness* harness, Scenario* scenario) {
  compare_block_sizes(harness, scenario, (BlockSizes){LONGEST_BLOCK, false},
                      (BlockSizes){LONGEST_BLOCK, true});
}

TEST(output_does_not_depend_on_blocks_from_0_to_65536_frames) {
  trial_repeat(21, SCENARIO_FRAMES, cut_finely);
  trial_repeat(4, 2 * LONGEST_BLOCK + 1, cut_coarsely);
}

static Sound perform_with_habits(Harness* harness, const Scenario* scenario, Habits habits) {
  harness->habits = habits;
  return scenario_render(scenario, harness, (BlockSizes){1000, true});
}

static void compare_habits(Harness* harness, const Scenario* scenario, Habits habits,
                           const char* condition) {
  const Sound expected = perform_with_habits(harness, scenario, (Habits){0});
  trial_compare(harness, expected, perform_with_habits(harness, scenario, habits), condition);
}

static void share_buffers(Harness* harness, Scenario* scenario) {
  compare_habits(harness, scenario, (Habits){.wiring = WIRING_IN_PLACE}, "in place");
  compare_habits(harness, scenario, (Habits){.wiring = WIRING_CROSSED}, "crossed");
  memcpy(scenario->input.right, scenario->input.left, scenario->frames * sizeof(float));
  compare_habits(harness, scenario, (Habits){.wiring = WIRING_INPUTS_SHARED}, "one input buffer");

  // Where even the outputs are one buffer, either of them may be what is left in it.
  const Sound expected = perform_with_habits(harness, scenario, (Habits){0});
  const Sound heard = perform_with_habits(harness, scenario, (Habits){.wiring = WIRING_ALL_SHARED});
  for (uint32_t i = 0; i < heard.frames; ++i) {
    const float sample = heard.left[i];
    const bool is_left = fabsf(sample - expected.left[i]) <= 1e-6f;
    side_of(heard, is_left)[i] = side_of(expected, is_left)[i];
    side_of(heard, !is_left)[i] = sample;
  }
  trial_compare(harness, expected, heard, "one buffer for all");
}

TEST(any_input_may_share_a_buffer_with_any_output) {
  trial_repeat(7, SCENARIO_FRAMES, share_buffers);
}

static void move_buffers(Harness* harness, Scenario* scenario) {
  compare_habits(harness, scenario, (Habits){.moves_ports = true}, "moved ports");
}

TEST(ports_may_move_to_unaligned_places_between_runs) {
  trial_repeat(7, SCENARIO_FRAMES, move_buffers);
}

static void omit_optional_ports(Harness* harness, Scenario* scenario) {
  for (int side = 0; side < 2; ++side) {
    if (under_test.inputs[side] && under_test.inputs[side]->optional) {
      memset(side_of(scenario->input, side), 0, scenario->frames * sizeof(float));
    }
  }
  if (under_test.events && under_test.events->optional) {
    scenario->event_count = 0;
  }
  for (uint32_t i = 0; i < under_test.control_count; ++i) {
    if (under_test.controls[i]->optional) {
      scenario->controls[under_test.controls[i]->index] = under_test.controls[i]->default_value;
    }
  }
  compare_habits(harness, scenario, (Habits){.omit_optional = true}, "optional ports unconnected");
}

TEST(an_unconnected_optional_port_is_a_silent_one) {
  trial_repeat(7, SCENARIO_FRAMES, omit_optional_ports);
}

static void flush_in_the_host(Harness* harness, Scenario* scenario) {
  compare_habits(harness, scenario, (Habits){.flushes = true}, "a host that flushes denormals");
}

TEST(the_hosts_fpu_mode_does_not_matter_and_is_left_as_found) {
  trial_repeat(3, SCENARIO_FRAMES, flush_in_the_host);
}

/// The fuzzer asks for the feed, and the harness guards the end of each buffer.
TEST(a_feed_keeps_to_any_room_that_it_is_given) {
  const bool has_feed = under_test.notify && !under_test.file;
  Harness* const harness = trial_begin(RATE, 1);
  harness_activate(harness);
  fuzz_run(harness, has_feed ? 4 * RATE : RATE / 4);
  const unsigned feeds = harness->features.feeds;
  trial_end(harness);
  assert_between(feeds, has_feed ? 20 : 0, has_feed ? UINT32_MAX : 0);
}

static const struct CMUnitTest trials[] = {
    trial(output_does_not_depend_on_blocks_from_0_to_65536_frames),
    trial(any_input_may_share_a_buffer_with_any_output),
    trial(ports_may_move_to_unaligned_places_between_runs),
    trial(an_unconnected_optional_port_is_a_silent_one),
    trial(a_feed_keeps_to_any_room_that_it_is_given),
    trial(the_hosts_fpu_mode_does_not_matter_and_is_left_as_found),
};
const Trials buffer_trials = {trials, COUNT_OF(trials)};
