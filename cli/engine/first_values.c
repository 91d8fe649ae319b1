// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "engine/first_values.h"

#include "dsp/base/maths.h"

/// Between the seeds of two instances: more than a chain has stages, and no round number.
enum { SEED_STRIDE = 1009 };

/// Sets a control to `value * factor + offset`, wherever that is over `floor`.
static void adjust(Wiring* wiring, const Settings* settings, const Port* port, double floor,
                   double factor, double offset) {
  const double value = (double)wiring_get(wiring, port);
  wiring_set(wiring, port, (float)(value > floor ? value * factor + offset : value));
  const ControlSetting* const control = settings_control(settings, port->index);
  for (size_t i = 0; control && i < control->curve.count; ++i) {
    double* const point = &control->curve.points[i].value;
    *point = *point > floor ? *point * factor + offset : *point;
  }
}

void first_values_keep_level_in_mono(Wiring* wiring, const Settings* settings) {
  const PortsByRole* const roles = &settings->plugin->roles;
  if (roles->width) {
    adjust(wiring, settings, roles->width, 0.0, 0.0, 0.0);
  }
  if (roles->bed) {
    adjust(wiring, settings, roles->bed, SILENT_DB, 1.0, gain_to_db(M_SQRT2));
  }
}

// Seeds are counted down from the top, out of the way of those that people choose.
void first_values_fix_seeds(Wiring* wiring, uint64_t variant, bool live) {
  const Port* const port = wiring->plugin->roles.seed;
  const float given = port ? wiring_get(wiring, port) : 0.0f;
  if (!port || (live && given == 0.0f)) {
    return;
  }
  const uint64_t first = given == 0.0f ? variant : (uint64_t)(port->maximum - given);
  for (uint32_t i = given == 0.0f ? 0 : 1; i < wiring->instance_count; ++i) {
    const uint64_t below_top = (first + (uint64_t)i * SEED_STRIDE) % (uint64_t)port->maximum;
    *instance_buffer(wiring->instances[i], port->index) = port->maximum - (float)below_top;
  }
}
