// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A plugin's ports, in the tables that the build derives from ttl/.

#pragma once

#include <math.h>
#include <stdbool.h>
#include <stdint.h>

enum { MAX_CONTROLS = 64 };

/// A bit for each control, by its slot.
typedef uint64_t ControlSet;

#define ALL_CONTROLS UINT64_MAX

static inline ControlSet slot_bit(uint32_t slot) {
  return (ControlSet)1 << slot;
}

typedef enum {
  PORT_AUDIO_IN,
  PORT_AUDIO_OUT,
  PORT_EVENTS_IN,
  PORT_EVENTS_OUT,
  PORT_NUMBER, ///< The first of the controls
  PORT_ANGLE,
  PORT_SETTING, ///< A number that is not for automation
  PORT_INTEGER,
  PORT_TOGGLE,
  PORT_METER,
} PortKind;

/// What the core itself does with a control.
typedef enum {
  ROLE_NONE,
  ROLE_COMBINE,
  ROLE_ENABLED,
  ROLE_FADE,
  ROLE_GLIDE,
  ROLE_KEYS,
  ROLE_LATENCY,
  ROLE_LEVEL,
  ROLE_MODULATION,
  ROLE_PAN,
  ROLE_PITCH,
  ROLE_SEED,
  ROLE_SYNC,
} ControlRole;

typedef struct {
  const char* symbol;
  PortKind kind;
  uint32_t slot; ///< The audio channel, which of two event inputs, or the field among the
                 ///< controls, where inputs go first
  float minimum;
  float maximum;
  float fallback;
  ControlRole role;
} PortInfo;

typedef struct {
  const char* uri;
  const char* file_uri; ///< Of the parameter that names its file, or NULL if it has none
  const PortInfo* ports;
  uint32_t port_count;
} PluginInfo;

static inline bool port_is_control(const PortInfo* port) {
  return port->kind >= PORT_NUMBER;
}

static inline bool port_is_continuous(const PortInfo* port) {
  return port->kind == PORT_NUMBER || port->kind == PORT_ANGLE;
}

/// A NaN becomes the minimum.
static inline float port_clamp(const PortInfo* port, float value) {
  const float raised = value > port->minimum ? value : port->minimum;
  return raised < port->maximum ? raised : port->maximum;
}

/// What any float from a host stands for. A NaN is the default.
static inline float port_accept(const PortInfo* port, float value) {
  if (isnan(value)) {
    return port->fallback;
  }
  if (port->kind == PORT_TOGGLE) {
    return value > 0.0f ? 1.0f : 0.0f;
  }
  return port_clamp(port, port->kind == PORT_INTEGER ? roundf(value) : value);
}
