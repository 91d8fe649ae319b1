// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "file_steps.h"

#include <string.h>

Slot* file_begin(void) {
  Slot* const slot = slot_new(RATE, true);
  assert_non_null(slot);
  for (uint32_t i = 0; i < subject.control_count; ++i) {
    slot->values[subject.controls[i]->index] = subject.controls[i]->default_value;
  }
  slot_connect_controls(slot);
  slot_activate(slot);
  return slot;
}

void file_run(Slot* slot, const Sequence* events) {
  enum { FRAMES = 64 };
  static const float silence[FRAMES];
  float unheard[FRAMES];
  Sequence none;
  sequence_clear(&none);
  slot_run(
      slot,
      &(Block){{silence, silence}, {unheard, unheard}, FRAMES, &(events ? events : &none)->atom});
}

void file_choose(Slot* slot, const char* path) {
  Sequence sequence;
  sequence_set_file(&sequence, path);
  file_run(slot, &sequence);
  file_run(slot, NULL);
}

Sound file_hear(Slot* slot) {
  const Score score = score_plain(SCORE_FRAMES, 0.5f);
  return score_perform(&score, slot, even_cuts);
}

Sound file_sound(const char* path) {
  Slot* const slot = file_begin();
  if (path) {
    SavedState state = state_of_file(path);
    assert_int_equal(state_restore(&state, slot), LV2_STATE_SUCCESS);
  }
  const Sound sound = file_hear(slot);
  assert_int_equal(slot->services.errors, 0);
  trial_end(slot);
  return sound;
}

void assert_has_text(const char* text, const char* part) {
  if (!strstr(text, part)) {
    fail_msg("'%s' is not in '%s'", part, text);
  }
}
