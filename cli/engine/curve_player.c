// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "engine/curve_player.h"

#include "dsp/base/ramp.h"

#include <string.h>

static double grid_s(const CurvePlayer* self) {
  return AUTOMATION_GRID_FRAMES / self->timebase.rate;
}

static bool is_pitch(const CurvePlayer* self, const ControlSetting* control) {
  return self->glide && strcmp(control->port->unit, "Hz") == 0;
}

/// How far ahead to aim a control, for it to be on time. Under dense automation a plugin takes
/// RAMP_SECONDS to reach a value, and a pitch takes the glide that fit_glide() sets.
static double lead_s(const CurvePlayer* self, const ControlSetting* control) {
  const bool is_ramped = self->settings->plugin->takes_dense_automation &&
                         !is_pitch(self, control) && control->curve.shape != CURVE_STEPS;
  return is_ramped ? RAMP_SECONDS : grid_s(self);
}

static bool is_glide_chosen(const CurvePlayer* self) {
  return settings_preset_value(self->settings, self->glide) != self->glide->default_value ||
         settings_control(self->settings, self->glide->index) != NULL;
}

/// Makes a moving pitch take one step of the grid to each value, unless the chain sets a glide.
static void fit_glide(CurvePlayer* self, const ControlSetting* control) {
  if (control_moves(control) && is_pitch(self, control) && !is_glide_chosen(self)) {
    const double per_second = strcmp(self->glide->unit, "ms") == 0 ? 1000.0 : 1.0;
    wiring_set(self->wiring, self->glide, (float)(grid_s(self) * per_second));
  }
}

CurvePlayer curve_player_start(Settings* settings, Wiring* wiring, Timebase timebase) {
  CurvePlayer self = {.settings = settings,
                      .wiring = wiring,
                      .timebase = timebase,
                      .glide = settings->plugin->roles.glide};
  for (size_t i = 0; i < settings->control_count; ++i) {
    const ControlSetting* const control = &settings->controls[i];
    if (!control->port->trigger) {
      wiring_set(wiring, control->port, control_at(control, 0.0));
    }
    fit_glide(&self, control);
  }
  // A last trigger may have to wait its turn, and a plugin that follows a control late must still
  // be run on the grid until it has caught up.
  if (settings_move(settings)) {
    self.steady_from = timebase_frame(timebase, settings_last_move_s(settings) + 1.0);
  }
  return self;
}

/// A trigger is pressed for one step of the grid, and let go for at least one.
static float next_trigger_value(ControlSetting* control, float value, double time_s) {
  const float rest = control->port->default_value;
  if (value != rest) {
    return rest;
  }
  const Curve* const curve = &control->curve;
  for (; control->points_fired < curve->count &&
         curve->points[control->points_fired].time_s <= time_s;
       ++control->points_fired) {
    const float pressed = (float)curve->points[control->points_fired].value;
    value = pressed != rest ? pressed : value;
  }
  return value;
}

static void move_control(CurvePlayer* self, ControlSetting* control, uint64_t frame) {
  const Port* const port = control->port;
  const double time_s = timebase_seconds(self->timebase, frame) + lead_s(self, control);
  if (port->trigger) {
    wiring_set(self->wiring, port,
               next_trigger_value(control, wiring_get(self->wiring, port), time_s));
  } else if (control_moves(control) && frame > 0) { // A plugin starts with no ramp.
    wiring_set(self->wiring, port, control_at(control, time_s));
  }
}

uint64_t curve_player_move(CurvePlayer* player, uint64_t frame) {
  if (frame >= player->steady_from) {
    return UINT64_MAX;
  }
  const uint64_t past_point = frame % AUTOMATION_GRID_FRAMES;
  for (size_t i = 0; past_point == 0 && i < player->settings->control_count; ++i) {
    move_control(player, &player->settings->controls[i], frame);
  }
  return frame - past_point + AUTOMATION_GRID_FRAMES;
}
