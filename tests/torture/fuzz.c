// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Draws each block's controls, samples, events and wiring from the harness's dice.

#include "fuzz.h"

#include "sample_files.h"
#include "scenario.h"

#include <float.h>
#include <math.h>

enum { LONGEST = 2048 };

static float extreme_number(Dice* dice) {
  static const float numbers[] = {NAN,    INFINITY, -INFINITY, FLT_MAX, -FLT_MAX, FLT_MIN,
                                  1e-40f, -1e-45f,  0.0f,      -0.0f,   1e10f,    -1.0f};
  const union {
    uint32_t bits;
    float number;
  } any = {(uint32_t)dice_bits(dice)};
  return dice_one_in(dice, 4) ? any.number : DICE_PICK(dice, numbers);
}

static void move_controls(Harness* harness, uint32_t odds) {
  Dice* const dice = &harness->dice;
  for (uint32_t i = 0; i < under_test.control_count; ++i) {
    const Port* const port = under_test.controls[i];
    if (dice_one_in(dice, odds)) {
      harness->values[port->index] =
          dice_one_in(dice, 4) ? extreme_number(dice) : control_random(port, dice);
    }
  }
  // A seed of 0 is taken from the clock, and the trial could not be repeated.
  const Port* const seed = plugin_port(under_test.plugin, "seed");
  if (seed && !(harness->values[seed->index] >= 1.0f)) {
    harness->values[seed->index] = 1.0f;
  }
}

static void make_samples(float* samples, uint32_t frames, Dice* dice) {
  static const uint32_t odds[] = {1, 50, UINT32_MAX, UINT32_MAX};
  static const float amplitudes[] = {0.0f, 1e-39f, 0.5f, 8.0f, FLT_MAX / 2.0f};
  const uint32_t odds_of_extreme = DICE_PICK(dice, odds);
  const float amplitude = DICE_PICK(dice, amplitudes);
  for (uint32_t i = 0; i < frames; ++i) {
    samples[i] =
        dice_one_in(dice, odds_of_extreme) ? extreme_number(dice) : dice_sample(dice, amplitude);
  }
}

/// The events are out of order, and some lie outside the block.
static void make_events(Sequence* sequence, uint32_t frames, Dice* dice) {
  static const int64_t invalid_times[] = {-1, LONGEST, INT64_MAX, INT64_MIN};
  for (uint32_t count = dice_length(dice, 48); count > 0; --count) {
    const Event event = dice_one_in(dice, 4) ? event_meaningless(dice) : event_random(dice);
    sequence_append(sequence, &event,
                    dice_one_in(dice, 20) ? DICE_PICK(dice, invalid_times)
                                          : dice_below(dice, frames + 1));
  }
  if (dice_one_in(dice, 3)) {
    sequence_corrupt(sequence, dice);
  }
}

static void add_file_trouble(Harness* harness, Sequence* sequence) {
  static const char* const good_paths[] = {SAMPLE_PLAIN, SAMPLE_HEAVY, ""};
  Dice* const dice = &harness->dice;
  if (dice_one_in(dice, 6)) {
    const char* const path =
        dice_one_in(dice, 2) ? DICE_PICK(dice, good_paths) : DICE_PICK(dice, bad_samples).path;
    const Event event = dice_one_in(dice, 4) ? event_get() : event_set_file(path);
    sequence_append(sequence, &event, 0);
  }
  harness->features.queue_is_full = dice_one_in(dice, 4);
}

/// An editor comes and goes, and the host may leave little room for what is sent to it.
static void add_editor(Harness* harness, Sequence* sequence) {
  if (dice_one_in(&harness->dice, 50)) {
    const Event event = event_watch();
    sequence_append(sequence, &event, 0);
  }
  harness->notify_room = dice_length(&harness->dice, MAX_EVENT_BYTES);
}

static void run_fuzzed(Harness* harness, uint32_t frames, bool with_files) {
  Dice* const dice = &harness->dice;
  const Habits habits = harness->habits;
  float input[2][LONGEST];
  float output[2][LONGEST];
  Sequence sequence;
  uint32_t odds_of_a_move = 1;
  for (uint32_t done = 0; done < frames;) {
    const Block block = {
        {input[0], input[1]}, {output[0], output[1]}, dice_length(dice, LONGEST), &sequence.atom};
    if (dice_one_in(dice, 30)) { // Lulls let ramps and fades come to their ends.
      odds_of_a_move = 1 + dice_length(dice, 200);
    }
    move_controls(harness, odds_of_a_move);
    make_samples(input[0], block.frames, dice);
    make_samples(input[1], block.frames, dice);
    sequence_clear(&sequence);
    if (with_files) {
      add_file_trouble(harness, &sequence);
    }
    add_editor(harness, &sequence);
    make_events(&sequence, block.frames, dice);
    harness->habits.wiring = (Wiring)dice_below(dice, WIRING_COUNT);
    harness->habits.moves_ports = dice_one_in(dice, 2);
    harness->habits.omit_optional = dice_one_in(dice, 10);
    harness->habits.flushes = dice_one_in(dice, 2);
    harness_run(harness, &block);
    done += block.frames;
  }
  harness->habits = habits;
  harness->features.queue_is_full = false;
  harness->notify_room = MAX_EVENT_BYTES;
}

void fuzz_run(Harness* harness, uint32_t frames) {
  run_fuzzed(harness, frames, false);
}

void fuzz_run_with_files(Harness* harness, uint32_t frames) {
  run_fuzzed(harness, frames, true);
}
