// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A stereo plugin that only copies its input: what hosting and memory traffic cost by themselves.

#include <lv2/core/lv2.h>
#include <stdlib.h>
#include <string.h>

enum { IN_L, IN_R, OUT_L, OUT_R, PORT_COUNT };

static LV2_Handle instantiate(const LV2_Descriptor* descriptor, double rate, const char* bundle,
                              const LV2_Feature* const* features) {
  (void)descriptor;
  (void)rate;
  (void)bundle;
  (void)features;
  return calloc(PORT_COUNT, sizeof(float*));
}

static void connect_port(LV2_Handle handle, uint32_t port, void* data) {
  ((float**)handle)[port] = data;
}

static void run(LV2_Handle handle, uint32_t frames) {
  float* const* const ports = handle;
  memmove(ports[OUT_L], ports[IN_L], frames * sizeof(float));
  memmove(ports[OUT_R], ports[IN_R], frames * sizeof(float));
}

LV2_SYMBOL_EXPORT const LV2_Descriptor* lv2_descriptor(uint32_t index) {
  static const LV2_Descriptor descriptor = {.URI = "urn:bench:floor",
                                            .instantiate = instantiate,
                                            .connect_port = connect_port,
                                            .run = run,
                                            .cleanup = free};
  return index == 0 ? &descriptor : NULL;
}
