// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The host features that one instance is offered.

#pragma once

#include "host/host.h"
#include "host/instance_setup.h"
#include "host/plugin_log.h"
#include "host/worker.h"

#include <lv2/options/options.h>

enum { FEATURES_SEQUENCE_BYTES = 1 << 15 }; ///< The least room in an atom port.
enum { FEATURES_MAX = 12 };

typedef struct {
  const LV2_Feature* list[FEATURES_MAX + 1]; ///< Ends with NULL.
  LV2_Feature features[FEATURES_MAX];
  size_t count;
  LV2_Options_Option options[6];
  PluginLog log;
  float rate;
  int32_t min_block;
  int32_t max_block;
  int32_t sequence_bytes;
  Worker* worker; ///< NULL if the plugin has no use for one.
} Features;

/// Fails, naming it, if the plugin needs a feature that is not here. Call with the host locked.
/// `features` must not move afterwards, and its worker is the caller's to free, even on failure.
bool features_init(Features* features, const Plugin* plugin, InstanceSetup setup, Error* error);
