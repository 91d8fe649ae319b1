// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "clap/parameters.h"

#include "clap/changes.h"
#include "clap/parameter_ports.h"
#include "controls/reading.h"
#include "controls/typed_value.h"

#include <stdio.h>

/// Those that are parameters, by their number among them; NULL past the last.
static const Control* control_at(const ClapInstance* self, uint32_t index) {
  for (size_t i = 0; i < self->description->control_count; ++i) {
    const Control* const control = &self->description->controls[i];
    if (parameter_port(self, control->port) && index-- == 0) {
      return control;
    }
  }
  return NULL;
}

static const Control* control_of(const ClapInstance* self, clap_id id) {
  const PortInfo* const port = parameter_port(self, id);
  return port ? description_control(self->description, port->symbol) : NULL;
}

static uint32_t count(const clap_plugin_t* plugin) {
  const ClapInstance* const self = instance_of(plugin);
  return (uint32_t)self->description->control_count - (self->latency_now != NULL);
}

static clap_param_info_flags flags_of(const PortInfo* port, const Control* control) {
  const bool is_for_automation = !control->is_output && !control->is_setting;
  return (control->is_output ? CLAP_PARAM_IS_READONLY : 0u) |
         (is_for_automation ? CLAP_PARAM_IS_AUTOMATABLE : 0u) |
         (control->kind != CONTROL_NUMBER ? CLAP_PARAM_IS_STEPPED : 0u) |
         (port->kind == PORT_ANGLE ? CLAP_PARAM_IS_PERIODIC : 0u) |
         (control->is_bypass ? CLAP_PARAM_IS_BYPASS : 0u);
}

static bool get_info(const clap_plugin_t* plugin, uint32_t index, clap_param_info_t* info) {
  const ClapInstance* const self = instance_of(plugin);
  const Control* const control = control_at(self, index);
  if (!control) {
    return false;
  }
  const PortInfo* const port = parameter_port(self, control->port);
  *info = (clap_param_info_t){.id = control->port,
                              .flags = flags_of(port, control),
                              .min_value = (double)port->minimum,
                              .max_value = (double)port->maximum,
                              .default_value = parameter_from_port(port, port->fallback)};
  snprintf(info->name, sizeof(info->name), "%s", control->is_bypass ? "Bypass" : control->name);
  return true;
}

static bool get_value(const clap_plugin_t* plugin, clap_id id, double* value) {
  const ClapInstance* const self = instance_of(plugin);
  const PortInfo* const port = parameter_port(self, id);
  if (port) {
    *value = parameter_from_port(port, self->exchange.values[port->slot]);
  }
  return port != NULL;
}

static bool value_to_text(const clap_plugin_t* plugin, clap_id id, double value, char* text,
                          uint32_t size) {
  const Control* const control = control_of(instance_of(plugin), id);
  if (!control) {
    return false;
  }
  const double whole = control->kind == CONTROL_NUMBER ? value : trunc(value);
  const Caption caption = reading_caption(reading_of(control, control_accept(control, whole)));
  return snprintf(text, size, "%s", caption.text) < (int64_t)size;
}

static bool text_to_value(const clap_plugin_t* plugin, clap_id id, const char* text,
                          double* value) {
  const Control* const control = control_of(instance_of(plugin), id);
  const TypedValue typed = control ? typed_value_read(control, text) : (TypedValue){0};
  if (typed.is_valid) {
    *value = typed.value;
  }
  return typed.is_valid;
}

const clap_plugin_params_t parameters = {count,         get_info,      get_value,
                                         value_to_text, text_to_value, changes_flush};
