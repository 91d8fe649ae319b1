// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The host features that one instance is offered.

#pragma once

#include "base/error.h"
#include "host/plugin.h"
#include "host/worker.h"

#include <lv2/log/log.h>
#include <lv2/options/options.h>

enum { FEATURES_SEQUENCE_BYTES = 1 << 15 }; ///< The least room in an atom port.

typedef struct {
  const LV2_Feature* list[10]; ///< Ends with NULL.
  LV2_Feature features[9];
  LV2_Options_Option options[6];
  LV2_Log_Log log;
  LV2_URID log_error;
  LV2_URID log_warning;
  const char* plugin_name;
  float rate;
  int32_t min_block;
  int32_t max_block;
  int32_t sequence_bytes;
  Worker* worker; ///< NULL if the plugin has no use for one.
} Features;

/// Fails, naming it, if the plugin needs a feature that is not here. Call with the host locked.
/// `features` must not move afterwards, and its worker is the caller's to free, even on failure.
bool features_init(Features* features, const Plugin* plugin, double rate, uint32_t max_block,
                   bool live, Error* error);
