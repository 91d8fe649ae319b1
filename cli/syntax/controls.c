// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The part of settings.h that follows the controls over time.

#include "dsp/base/maths.h"
#include "syntax/settings.h"

#include <math.h>
#include <string.h>

ControlSetting* settings_control(const Settings* settings, uint32_t port_index) {
  for (size_t i = 0; i < settings->control_count; ++i) {
    if (settings->controls[i].port->index == port_index) {
      return &settings->controls[i];
    }
  }
  return NULL;
}

float settings_preset_value(const Settings* settings, const Port* port) {
  const Preset* const preset = settings->preset;
  for (size_t i = 0; preset && i < preset->value_count; ++i) {
    if (strcmp(preset->values[i].symbol, port->symbol) == 0) {
      return preset->values[i].value;
    }
  }
  return port->default_value;
}

/// `pick` is fmin or fmax.
static double extreme(const Settings* settings, const Port* port, double (*pick)(double, double)) {
  const ControlSetting* const control = settings_control(settings, port->index);
  if (!control) {
    return (double)settings_preset_value(settings, port);
  }
  double value = control->curve.points[0].value;
  for (size_t i = 1; i < control->curve.count; ++i) {
    value = pick(value, control->curve.points[i].value);
  }
  return value;
}

double settings_lowest(const Settings* settings, const Port* port) {
  return extreme(settings, port, fmin);
}

double settings_highest(const Settings* settings, const Port* port) {
  return extreme(settings, port, fmax);
}

bool settings_use(const Settings* settings, const Port* port) {
  const ControlSetting* const control = port ? settings_control(settings, port->index) : NULL;
  return port && (settings_highest(settings, port) != 0.0 || (control && control_moves(control)));
}

static bool fit_control(ControlSetting* control, double rate, double length_s, Error* error) {
  if (control->curve.spans_length) {
    if (isinf(length_s)) {
      return error_usage(error, "a ramp needs a length; give -t, or times as in A@0,B@30");
    }
    curve_stretch(&control->curve, length_s);
  }
  return curve_check(&control->curve, control->port, rate, error);
}

bool settings_fit(Settings* settings, double rate, double length_s, Error* error) {
  for (size_t i = 0; i < settings->control_count; ++i) {
    if (!fit_control(&settings->controls[i], rate, length_s, error)) {
      return settings_blame(settings, &settings->controls[i].word, error);
    }
  }
  return true;
}

double settings_last_move_s(const Settings* settings) {
  double last_s = 0.0;
  for (size_t i = 0; i < settings->control_count; ++i) {
    const Curve* const curve = &settings->controls[i].curve;
    if (control_moves(&settings->controls[i]) && !curve->spans_length) {
      last_s = fmax(last_s, curve->points[curve->count - 1].time_s);
    }
  }
  return last_s;
}

bool settings_move(const Settings* settings) {
  for (size_t i = 0; i < settings->control_count; ++i) {
    if (control_moves(&settings->controls[i])) {
      return true;
    }
  }
  return false;
}

bool control_moves(const ControlSetting* control) {
  return control->curve.count > 1 || control->port->trigger;
}

float control_at(const ControlSetting* control, double time_s) {
  const double value = curve_at(&control->curve, time_s);
  if (control->amp_scale > 0.0) {
    return (float)fmax(gain_to_db(value * control->amp_scale), SILENT_DB);
  }
  return (float)(control->port->integer ? round(value) : value);
}

bool settings_are_played(const Settings* settings) {
  const Plugin* const plugin = settings->plugin;
  return plugin->midi_in && (!plugin->roles.keys || settings_use(settings, plugin->roles.keys));
}

void settings_transfer(Settings* settings, const Plugin* plugin) {
  size_t kept = 0;
  for (size_t i = 0; i < settings->control_count; ++i) {
    ControlSetting control = settings->controls[i];
    const char* const symbol = control.port->symbol;
    control.port = plugin_port(plugin, symbol);
    if (control.port) {
      settings->controls[kept++] = control;
    } else {
      message_print("past two channels %s takes the place of %s, and has no %s=",
                    plugin->short_name, settings->plugin->short_name, symbol);
    }
  }
  settings->control_count = kept;
  settings->plugin = plugin;
}
