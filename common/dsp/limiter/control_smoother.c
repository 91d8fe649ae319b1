// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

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
  free(smoother->mean.slots);
}

void control_smoother_start(ControlSmoother* smoother) {
  smoother->mean = box_filter_new(smoother->mean.slots, smoother->mean.length, smoother->wanted);
}

void control_smoother_run(ControlSmoother* smoother, Pair* values, uint32_t cells) {
  for (uint32_t i = 0; i < cells; ++i) {
    values[i] = smoother->wanted;
  }
  box_filter_run(&smoother->mean, values, cells);
}

CellControls cell_controls_of(float ceiling_db, float link) {
  const double exact = db_to_gain((double)ceiling_db);
  const float nearest = (float)exact;
  CellControls controls = pair_of((double)link);
  controls[CELL_CEILING] = (double)((double)nearest > exact ? nextafterf(nearest, 0.0f) : nearest);
  return controls;
}
