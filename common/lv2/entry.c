// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A binary's one exported symbol. The build defines FOR_EACH_PLUGIN as `X(sine) X(saw) ...`.

#include "lv2/extensions.h"
#include "lv2/wrapper.h"
#include "port_tables.h"

#define X(name) extern const PluginClass name##_class;
FOR_EACH_PLUGIN
#undef X

#define X(name)                                                                                    \
  {{name##_uri, wrapper_instantiate, wrapper_connect_port, wrapper_activate, wrapper_run, NULL,    \
    wrapper_cleanup, name##_has_file ? extensions_of_file_plugin : extensions_of_any_plugin},      \
   &name##_class},
static const Lv2Class classes[] = {FOR_EACH_PLUGIN};

LV2_SYMBOL_EXPORT const LV2_Descriptor* lv2_descriptor(uint32_t index) {
  return index < sizeof(classes) / sizeof(classes[0]) ? &classes[index].descriptor : NULL;
}
