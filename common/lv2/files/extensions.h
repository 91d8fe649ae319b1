// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Joins a file loader to the adapter. The plugin's struct has a `FileLoader*` as its first member.

#pragma once

#include "lv2/effect.h"
#include "lv2/files/loader.h"

// For the plugin's Extensions.
void file_plugin_receive(void* self, const LV2_Atom* message);
void file_plugin_notify(void* self, void* port);

/// The worker's and the state's interfaces, and the adapter's own.
const void* file_plugin_extension_data(const char* uri);

#define DEFINE_EFFECT_WITH_FILE(name)                                                              \
  DEFINE_ADAPTER(name, effect_kind, adapter_run, file_plugin_extension_data)
