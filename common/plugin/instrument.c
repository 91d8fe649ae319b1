// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "plugin/instrument.h"

#include "plugin/chunks.h"
#include "plugin/mixing.h"

typedef struct {
  Core core;
  Mixing mixing;
} InstrumentCore;

static const Instrument* instrument_of(const Core* core) {
  return (const Instrument*)core->type;
}

static Mixing* mixing_of(Core* core) {
  return &((InstrumentCore*)core)->mixing;
}

static void init(Core* core) {
  mixing_init(mixing_of(core), core, false);
  core->display.scope_hz = instrument_of(core)->scope_hz;
}

static void set(Core* core) {
  mixing_set(mixing_of(core), core);
  const Timeline timeline = core_timeline(core, 0);
  instrument_of(core)->locate(core->plugin, &timeline, false);
}

static void transport(Core* core, const TimelineChange* change) {
  instrument_of(core)->locate(core->plugin, &change->told, timeline_plays_anew(change));
}

static uint32_t process_chunk(Core* core, const Audio* audio, uint32_t frames) {
  frames = follow_automation(core, frames);
  ALIGNED float sound[2][CHUNK];
  const bool stereo = instrument_of(core)->render(core->plugin, sound[0], sound[1], frames);
  display_hear(&core->display, sound[0], frames);
  ON_PATH(core->path, mixer_run)
  (&mixing_of(core)->mixer, sound[0], sound[stereo], audio, frames);
  return frames;
}

static void process(Core* core, const HostBuffers* buffers, uint32_t at, uint32_t end) {
  for_each_chunk(core, buffers, at, end, process_chunk);
}

static void midi(Core* core, const uint8_t* message, uint32_t size) {
  instrument_of(core)->midi(core->plugin, message, size);
}

const Kind instrument_kind = {
    .size = sizeof(InstrumentCore),
    .needs_midi = true,
    .init = init,
    .set = set,
    .process = process,
    .midi = midi,
    .transport = transport,
};
