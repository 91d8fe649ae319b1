// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "lv2/instrument.h"

#include "lv2/mixing.h"

typedef struct {
  Instance instance;
  Mixing mixing;
} InstrumentInstance;

static const Instrument* instrument_of(const Instance* instance) {
  return (const Instrument*)instance->type;
}

static Mixing* mixing_of(Instance* instance) {
  return &((InstrumentInstance*)instance)->mixing;
}

/// Without urid:map it could never be played.
static bool init(Instance* instance) {
  mixing_init(mixing_of(instance), instance);
  instance->display.scope_hz = instrument_of(instance)->scope_hz;
  return instance->event_types.midi != 0;
}

static void set(Instance* instance) {
  mixing_set(mixing_of(instance), instance);
}

static uint32_t run(Instance* instance, const Audio* audio, uint32_t frames) {
  frames = adapter_automate(instance, frames);
  ALIGNED float sound[2][CHUNK];
  const bool stereo = instrument_of(instance)->render(instance->plugin, sound[0], sound[1], frames);
  display_hear(&instance->display, sound[0], frames);
  ON_PATH(instance->path, mixer_run)
  (&mixing_of(instance)->mixer, sound[0], sound[stereo], audio, frames);
  return frames;
}

static void midi(Instance* instance, const uint8_t* message, uint32_t size) {
  instrument_of(instance)->midi(instance->plugin, message, size);
}

const Kind instrument_kind = {
    .size = sizeof(InstrumentInstance),
    .init = init,
    .set = set,
    .run = run,
    .midi = midi,
};
