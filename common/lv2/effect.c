// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "lv2/effect.h"

#include "dsp/simd/denormals.h"

static const Effect* effect_of(const Instance* instance) {
  return (const Effect*)instance->type;
}

static uint32_t run(Instance* instance, const Audio* audio, uint32_t frames) {
  frames = adapter_automate(instance, frames);
  const uint64_t fpu_mode_found = denormals_flush();
  effect_of(instance)->process(instance->plugin, audio, frames);
  denormals_restore(fpu_mode_found);
  return frames;
}

static void transport(Instance* instance, const Transport* news) {
  if (effect_of(instance)->transport) {
    effect_of(instance)->transport(instance->plugin, news);
  }
}

const Kind effect_kind = {.size = sizeof(Instance), .run = run, .transport = transport};
