// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The presets that come with the plugins. The build derives this table from presets/.

#pragma once

#include <stddef.h>

typedef struct {
  const char* plugin_uri;
  const char* uri;
  const char* name;
  const float* values;   ///< In the order of the plugin's controls. NaN leaves one alone
  const char* file_name; ///< Empty unless it carries a file, like the next
  const char* text;
} FactoryPreset;

extern const FactoryPreset factory_presets[];
extern const size_t factory_preset_count;
