// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The core as an LV2 plugin.

#pragma once

#include "lv2/connections.h"
#include "lv2/inline_display.h"
#include "lv2/patch.h"

#include <lv2/log/log.h>
#include <lv2/worker/worker.h>

typedef struct {
  LV2_Descriptor descriptor; ///< First, so that the host's pointer to it leads here
  const PluginClass* plugin;
} Lv2Class;

/// What an LV2_Handle points to. Of the host's features, any may be NULL.
typedef struct {
  Core* core;
  Connections connections;
  FilePatch patch;
  const LV2_Worker_Schedule* worker;
  const LV2_Log_Log* log;
  LV2_URID log_types[2]; ///< By LogLevel
  DisplayQueue display_queue;
  DisplaySurface surface;
} Wrapper;

LV2_Handle wrapper_instantiate(const LV2_Descriptor* descriptor, double rate, const char* bundle,
                               const LV2_Feature* const* features);
void wrapper_connect_port(LV2_Handle handle, uint32_t index, void* data);
void wrapper_activate(LV2_Handle handle);
void wrapper_run(LV2_Handle handle, uint32_t frames);
void wrapper_cleanup(LV2_Handle handle);

/// The `log` of HostServices. It does nothing in a host that has none.
void wrapper_log(void* handle, LogLevel level, const char* name, const char* text);
