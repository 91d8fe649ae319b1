// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The hops, and the order of the tasks in each.

#include "dsp/mastering/canceller.h"

#include "dsp/base/memory.h"
#include "dsp/limiter/peak_detector.h"

/// Also the reach of a pulse. With twice as long, the sound under a pulse changes too much.
static const double hop_seconds = 128.0 / 48000.0;

/// From this rate on, the samples alone are close enough to show each crest.
static const double fine_rate = 80000.0;

/// Less than this is the detector's error on a level that the gain has brought to the ceiling.
static const double min_excess = 1.002;

enum { BEGIN, ANALYSE, SHAPE, FIRST_STEPS, CANCEL = FIRST_STEPS + 4, SIDE_TASKS };
enum { TASKS = 2 * SIDE_TASKS, STEPS_IN_A_TASK = 16 };

/// The frames on each side of a hop that are solved with it.
static uint32_t margin_of(uint32_t hop_frames) {
  return round_up(hop_frames / 4, CELL);
}

/// The hop that comes in, the one ahead, the one that is worked on, and the reach of its pulses.
static uint32_t lag_of(uint32_t hop_frames) {
  return 4 * hop_frames + margin_of(hop_frames);
}

uint32_t canceller_lag(const Canceller* canceller) {
  return lag_of(canceller->hop_frames);
}

bool canceller_init(Canceller* canceller, uint32_t history, double rate, CpuPath path) {
  const uint32_t hop = round_up(frames_in(hop_seconds, rate), CELL);
  *canceller = (Canceller){.hop_frames = hop};
  Tips* const tips = &canceller->tips;
  tips->frames = hop + 2 * margin_of(hop);
  tips->phases = rate < fine_rate ? 2 : 1;
  design_midpoint(tips->midpoint_taps, MIDPOINT_REACH, 4.0);
  tips->values = memory_new(sizeof(float) * tips->phases * tips->frames);
  return tips->values && pulse_init(&canceller->pulse, hop, tips->phases, rate, path) &&
         delay_line_init(&canceller->sound[0], lag_of(hop) + history, CHUNK) &&
         delay_line_init(&canceller->sound[1], lag_of(hop) + history, CHUNK);
}

void canceller_free(Canceller* canceller) {
  memory_free(canceller->tips.values);
  pulse_free(&canceller->pulse);
  delay_line_free(&canceller->sound[0]);
  delay_line_free(&canceller->sound[1]);
}

void canceller_start(Canceller* canceller) {
  delay_line_clear(&canceller->sound[0]);
  delay_line_clear(&canceller->sound[1]);
  memset(canceller->hops, 0, sizeof(canceller->hops));
  canceller->frames_in = canceller->tasks_done = 0;
  canceller->has_pulses[0] = canceller->has_pulses[1] = false;
}

/// `hop` is where the hop that is being worked on begins in the side's sound.
static void do_task(Canceller* canceller, uint32_t side, uint32_t task, float* hop) {
  MaskedPulse* const pulse = &canceller->pulse;
  Tips* const tips = &canceller->tips;
  const uint32_t margin = margin_of(canceller->hop_frames);
  bool* const has_pulses = &canceller->has_pulses[side];
  if (task == BEGIN) {
    const float ceiling = (float)canceller->hops[0].ceiling;
    *has_pulses = canceller->hops[0].excess[side] > min_excess &&
                  ON_PATH(pulse->path, tips_begin)(tips, hop - margin, ceiling);
    canceller->needs_steps = true;
  } else if (!*has_pulses) {
    return;
  } else if (task == ANALYSE) {
    ON_PATH(pulse->path, pulse_analyse)(pulse, hop + canceller->hop_frames / 2);
  } else if (task == SHAPE) {
    ON_PATH(pulse->path, pulse_shape)(pulse);
  } else if (task == CANCEL) {
    ON_PATH(pulse->path, tips_cancel)(tips, pulse, hop - margin, margin + canceller->hop_frames);
  } else if (canceller->needs_steps) {
    canceller->needs_steps = ON_PATH(pulse->path, tips_lower)(tips, pulse, STEPS_IN_A_TASK);
  }
}

/// Does the tasks that are due. `unseen_frames` of the sound have not been counted in yet.
static void catch_up(Canceller* canceller, uint32_t unseen_frames) {
  const uint32_t due = canceller->frames_in * TASKS / canceller->hop_frames;
  const uint32_t back = unseen_frames + canceller->frames_in + 2 * canceller->hop_frames;
  for (; canceller->tasks_done < due; ++canceller->tasks_done) {
    const uint32_t side = canceller->tasks_done / SIDE_TASKS;
    do_task(canceller, side, canceller->tasks_done % SIDE_TASKS,
            delay_line_extend(&canceller->sound[side], 0) - back);
  }
}

void canceller_run(Canceller* canceller, const Pair* excesses, const double* ceilings,
                   uint32_t cells) {
  Hop* const hops = canceller->hops;
  for (uint32_t done = 0; done < cells;) {
    const uint32_t count =
        min_u32(cells - done, (canceller->hop_frames - canceller->frames_in) / CELL);
    Hop coming = hops[2];
    for (const uint32_t end = done + count; done < end; ++done) {
      coming.excess = pair_larger(coming.excess, excesses[done]);
      coming.ceiling = ceilings[done] > coming.ceiling ? ceilings[done] : coming.ceiling;
    }
    hops[2] = coming;
    canceller->frames_in += count * CELL;
    catch_up(canceller, (cells - done) * CELL);
    if (canceller->frames_in == canceller->hop_frames) {
      memmove(hops, hops + 1, 2 * sizeof(Hop));
      hops[2] = (Hop){0};
      canceller->frames_in = canceller->tasks_done = 0;
    }
  }
}
