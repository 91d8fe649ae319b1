// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "trial.h"

#include "saved_state.h"

Slot* trial_begin(double rate, uint64_t seed) {
  Slot* const slot = slot_new(rate, true);
  assert_non_null(slot);
  assert_true(state_restore_first_file(slot));
  slot->dice.state = seed;
  return slot;
}

static void print_case(const Slot* slot) {
  print_error("%s at %g Hz:", subject.plugin->short_name, slot->rate);
  for (uint32_t i = 0; i < subject.control_count; ++i) {
    const Port* const port = subject.controls[i];
    print_error(" %s=%.9g", port->symbol, (double)slot->values[port->index]);
  }
  print_error("\n");
}

void trial_end(Slot* slot) {
  const char* const fault = slot->fault;
  if (fault) {
    print_case(slot);
  }
  slot_free(slot);
  if (fault) {
    fail_msg("%s", fault);
  }
}

void trial_repeat(uint32_t rounds, uint32_t frames, void (*attempt)(Slot* slot, Score* score)) {
  static const double rates[] = {48000, 8000, 44100, 384000, 96000, 22050, 192000};
  for (uint32_t round = 0; round < rounds; ++round) {
    POOL_SCOPE;
    Slot* const slot = trial_begin(rates[round % COUNT_OF(rates)], round + frames);
    Score score = score_random(frames, &slot->dice);
    attempt(slot, &score);
    trial_end(slot);
  }
}

void trial_compare(const Slot* slot, Sound expected, Sound heard, const char* hardship) {
  const double difference = sound_difference(expected, heard);
  if (!(difference <= 1e-6)) {
    print_case(slot);
    fail_msg("%s: the output differs by %g", hardship, difference);
  }
}
