// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What a plugin says of one of its ports or parameters, as plain data.

#pragma once

#include "text/control_value.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum { PORT_AUDIO, PORT_CONTROL, PORT_CV, PORT_ATOM, PORT_UNKNOWN } PortClass;

/// A text that the plugin does not give is "", never NULL.
typedef struct {
  const char* symbol;
  const char* name;
  const char* comment;
  const char* unit;        ///< As people write it: "dB", "Hz", "ms".
  const char* designation; ///< A URI, such as LV2_CORE__latency.
  ValueLabel* points;      ///< In order of value.
  size_t point_count;
  uint32_t index;
  PortClass kind;
  float minimum; ///< Minus infinity if there is none.
  float maximum; ///< Infinity if there is none.
  float default_value;
  uint32_t buffer_bytes; ///< The least that an atom port asks for, or 0.
  bool is_input;
  bool toggled;
  bool integer;
  bool enumeration;
  bool trigger;
  bool optional;
  bool logarithmic;
  bool not_automatic;
  bool per_rate; ///< The range is in multiples of the sample rate.
  bool side_chain;
  bool in_main_group; ///< In the group that the plugin names as its main input or output.
  bool takes_midi;
  bool takes_patches;
  bool takes_position;
} Port;

typedef enum {
  PARAMETER_PATH,
  PARAMETER_STRING,
  PARAMETER_BOOL,
  PARAMETER_INT,
  PARAMETER_LONG,
  PARAMETER_FLOAT,
  PARAMETER_DOUBLE,
  PARAMETER_UNKNOWN,
} ParameterType;

/// A patch:writable property: a setting that is sent as a message.
typedef struct {
  const char* uri;
  ParameterType type;
  Port port; ///< Its names and range, as if it were a control. The index means nothing.
} Parameter;

typedef struct {
  const char* text; ///< For a path, which is absolute, or a string.
  double number;    ///< For the other types.
} ParameterValue;
