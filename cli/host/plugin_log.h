// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The host's side of LV2's log. Warnings and errors are printed; notes and traces are dropped.

#pragma once

#include "base/error.h"
#include "host/urids.h"

#include <lv2/log/log.h>
#include <stdatomic.h>

typedef struct {
  LV2_Log_Log feature;
  const char* plugin_name;
  LV2_URID error_type;
  LV2_URID warning_type;
  _Atomic(Error*) catcher; ///< If set, it takes the next error in place of the terminal.
} PluginLog;

/// The log must not move afterwards.
void plugin_log_init(PluginLog* log, const char* plugin_name, Urids* urids);
