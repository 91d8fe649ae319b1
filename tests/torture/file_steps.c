// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Chooses files by patch:Set, and listens to the result.

#include "file_steps.h"

#include <string.h>

Harness* file_begin(void) {
  Harness* const harness = harness_new(RATE, true);
  assert_non_null(harness);
  for (uint32_t i = 0; i < under_test.control_count; ++i) {
    harness->values[under_test.controls[i]->index] = under_test.controls[i]->default_value;
  }
  harness_connect_controls(harness);
  harness_activate(harness);
  return harness;
}

void file_run(Harness* harness, const Sequence* events) {
  enum { FRAMES = 64 };
  static const float silence[FRAMES];
  float unheard[FRAMES];
  Sequence none;
  sequence_clear(&none);
  harness_run(
      harness,
      &(Block){{silence, silence}, {unheard, unheard}, FRAMES, &(events ? events : &none)->atom});
}

void file_choose(Harness* harness, const char* path) {
  Sequence sequence;
  sequence_set_file(&sequence, path);
  file_run(harness, &sequence);
  file_run(harness, NULL);
}

Sound file_hear(Harness* harness) {
  const Scenario scenario = scenario_plain(SCENARIO_FRAMES, 0.5f);
  return scenario_render(&scenario, harness, even_blocks);
}

Sound file_sound(const char* path) {
  Harness* const harness = file_begin();
  if (path) {
    SavedState state = state_of_file(path);
    assert_int_equal(state_restore(&state, harness), LV2_STATE_SUCCESS);
  }
  const Sound sound = file_hear(harness);
  assert_int_equal(harness->features.errors, 0);
  trial_end(harness);
  return sound;
}

void assert_has_text(const char* text, const char* part) {
  if (!strstr(text, part)) {
    fail_msg("'%s' is not in '%s'", part, text);
  }
}
