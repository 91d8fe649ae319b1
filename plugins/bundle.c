// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A binary's one exported symbol. The build defines FOR_EACH_PLUGIN as `X(sine) X(saw) ...`.

#include "lv2/adapter.h"

#define X(name) extern const Adapter name##_adapter;
FOR_EACH_PLUGIN
#undef X

#define X(name) &name##_adapter.descriptor,
static const LV2_Descriptor* const descriptors[] = {FOR_EACH_PLUGIN};

LV2_SYMBOL_EXPORT const LV2_Descriptor* lv2_descriptor(uint32_t index) {
  return index < sizeof(descriptors) / sizeof(descriptors[0]) ? descriptors[index] : NULL;
}
