// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A plugin as its editor and a CLAP host know it. The build derives these tables from ttl/.

#pragma once

#include "text/control_value.h"

#include <stdint.h>

typedef enum {
  CONTROL_NUMBER,
  CONTROL_INTEGER,
  CONTROL_CHOICE,
  CONTROL_TOGGLE,
  CONTROL_TRIGGER,
} ControlKind;

/// What a number measures, which decides how it is shown and how finely it moves.
typedef enum {
  QUANTITY_PLAIN,
  QUANTITY_SHARE, ///< From 0 to 1, shown in per cent
  QUANTITY_PAN,
  QUANTITY_LEVEL, ///< dB, LU or LUFS
  QUANTITY_FREQUENCY,
  QUANTITY_MILLISECONDS,
  QUANTITY_SECONDS,
  QUANTITY_ANGLE,
  QUANTITY_INTERVAL,
  QUANTITY_CENTS,
  QUANTITY_BEATS, ///< Shown as a note value where it is one. 0 is off
} Quantity;

typedef struct {
  const char* symbol;
  const char* name;
  const char* help;
  const char* unit;
  const ValueLabel* labels; ///< In order of value. A choice has one for each whole number
  size_t label_count;
  double minimum;
  double maximum;
  double initial;
  uint32_t port;
  ControlKind kind;
  Quantity quantity;
  bool is_output;
  bool is_logarithmic;
  bool is_bypass;
  bool is_setting; ///< Not for automation
} Control;

typedef struct {
  const char* uri;
  const char* name;
  const char* help;
  uint32_t control_port;
} FileParameter;

typedef enum {
  CATEGORY_ANALYZER,
  CATEGORY_GENERATOR,
  CATEGORY_INSTRUMENT,
  CATEGORY_LIMITER,
  CATEGORY_REVERB,
} Category;

typedef struct {
  const char* uri;
  const char* name;  ///< As in the URI: "limiter_mono"
  const char* title; ///< "Limiter Mono"
  const char* summary;
  const Control* controls;
  size_t control_count;
  uint32_t channel_count;
  Category category;
  bool takes_midi;
  const FileParameter* file; ///< Or NULL
  uint32_t control_port;     ///< The atom input, if it has one
  uint32_t notify_port;      ///< The atom output, likewise
} Description;

extern const Description descriptions[];
extern const size_t description_count;

/// NULL if there is no such plugin.
const Description* description_find(const char* uri);

/// NULL if there is no such control.
const Control* description_control(const Description* plugin, const char* symbol);

/// Whether the bottom of its range stands for silence.
bool control_has_off(const Control* control);

/// What the plugin makes of a value: it is clamped, and a NaN is the default.
double control_accept(const Control* control, double value);
