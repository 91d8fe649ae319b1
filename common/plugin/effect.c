// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "plugin/effect.h"

#include "dsp/simd/denormals.h"
#include "plugin/chunks.h"

static const Effect* effect_of(const Core* core) {
  return (const Effect*)core->type;
}

static uint32_t process_chunk(Core* core, const Audio* audio, uint32_t frames) {
  frames = follow_automation(core, frames);
  const uint64_t fpu_mode_found = denormals_flush();
  effect_of(core)->process(core->plugin, audio, frames);
  denormals_restore(fpu_mode_found);
  return frames;
}

static void process(Core* core, const HostBuffers* buffers, uint32_t at, uint32_t end) {
  for_each_chunk(core, buffers, at, end, process_chunk);
}

static void transport(Core* core, const TimelineChange* change) {
  if (effect_of(core)->transport) {
    core->is_running = true;
    effect_of(core)->transport(core->plugin, &change->told);
  }
}

const Kind effect_kind = {.size = sizeof(Core), .process = process, .transport = transport};
