// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// LV2's life cycle, written once for every plugin.

#pragma once

#include "lv2/plugin.h"
#include "lv2/ports.h"

#include <lv2/core/lv2.h>

typedef struct {
  LV2_Descriptor descriptor; ///< First, so that the host's pointer to it leads here
  const PluginType* type;
  const PortInfo* ports;
  uint32_t port_count;
} Adapter;

LV2_Handle adapter_instantiate(const LV2_Descriptor* descriptor, double rate, const char* bundle,
                               const LV2_Feature* const* features);
void adapter_connect_port(LV2_Handle handle, uint32_t index, void* data);
void adapter_activate(LV2_Handle handle);
void adapter_run(LV2_Handle handle, uint32_t frames);
void adapter_cleanup(LV2_Handle handle);
const void* adapter_extension_data(const char* uri);

#define ADAPTER(uri, type, ports)                                                                  \
  {                                                                                                \
    {uri,  adapter_instantiate, adapter_connect_port,  adapter_activate, adapter_run,              \
     NULL, adapter_cleanup,     adapter_extension_data},                                           \
        type, ports, sizeof(ports) / sizeof(PortInfo)                                              \
  }
