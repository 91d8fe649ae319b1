// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Between parameters and ports. An id is the index of its LV2 port, which never changes, and a
// value is the port's own, so that it keeps its meaning when a range widens.

#pragma once

#include "clap/instance.h"

/// NULL if there is no such parameter. Latency has an extension of its own.
static inline const PortInfo* parameter_port(const ClapInstance* self, clap_id id) {
  const PluginInfo* const info = self->exchange.info;
  const PortInfo* const port = id < info->port_count ? &info->ports[id] : NULL;
  return port && port_is_control(port) && port->role != ROLE_LATENCY ? port : NULL;
}

/// CLAP has a bypass where LV2 has its opposite.
static inline double parameter_from_port(const PortInfo* port, float value) {
  return port->role == ROLE_ENABLED ? 1.0 - (double)value : (double)value;
}

/// CLAP cuts the fraction off a parameter that has steps.
static inline float parameter_to_port(const PortInfo* port, double value) {
  const bool has_steps = port->kind == PORT_INTEGER || port->kind == PORT_TOGGLE;
  const double whole = has_steps ? trunc(value) : value;
  return (float)(port->role == ROLE_ENABLED ? 1.0 - whole : whole);
}
