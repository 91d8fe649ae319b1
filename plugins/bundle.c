// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The bundle's one exported symbol.

#include "lv2/adapter.h"
#include "port_tables.h"

#define DECLARE(name, uri) extern const PluginType name##_plugin;
FOR_EACH_PLUGIN(DECLARE)

#define ENTRY(name, uri) ADAPTER(uri, &name##_plugin, name##_ports),
static const Adapter adapters[] = {FOR_EACH_PLUGIN(ENTRY)};

LV2_SYMBOL_EXPORT const LV2_Descriptor* lv2_descriptor(uint32_t index) {
  return index < sizeof(adapters) / sizeof(adapters[0]) ? &adapters[index].descriptor : NULL;
}
