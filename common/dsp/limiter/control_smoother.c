// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Runs the controls' moving mean, but only while they move.

#include "dsp/limiter/control_smoother.h"

#include "dsp/base/maths.h"
#include "dsp/base/memory.h"

bool control_smoother_init(ControlSmoother* smoother, double ramp_seconds, double rate) {
  const uint32_t cells = frames_in(ramp_seconds, rate / CELL);
  *smoother =
      (ControlSmoother){.mean = {.slots = memory_new(cells * sizeof(Pair)), .length = cells}};
  return smoother->mean.slots != NULL;
}

void control_smoother_free(ControlSmoother* smoother) {
  memory_free(smoother->mean.slots);
}

void control_smoother_start(ControlSmoother* smoother) {
  smoother->mean = box_filter_new(smoother->mean.slots, smoother->mean.length, smoother->wanted);
  smoother->newest = smoother->wanted;
  smoother->cells_left = 0;
}

void control_smoother_run(ControlSmoother* smoother, Pair* values, uint32_t cells) {
  BoxFilter* const mean = &smoother->mean;
  if (!pair_equals(smoother->wanted, smoother->newest)) {
    smoother->newest = smoother->wanted;
    smoother->cells_left = mean->length;
  }
  const uint32_t moving = min_u32(cells, smoother->cells_left);
  smoother->cells_left -= moving;
  for (uint32_t i = 0; i < moving; ++i) {
    values[i] = box_filter_step(mean, smoother->newest);
  }
  const Pair at_rest = mean->sum * mean->share;
  for (uint32_t i = moving; i < cells; ++i) {
    values[i] = at_rest;
  }
}

CellControls cell_controls_of(float ceiling_db, float link) {
  const double exact = db_to_gain((double)ceiling_db);
  const float nearest = (float)exact;
  CellControls controls = pair_of((double)link);
  controls[CELL_CEILING] = (double)((double)nearest > exact ? nextafterf(nearest, 0.0f) : nearest);
  return controls;
}
