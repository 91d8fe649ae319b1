// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "lv2/generator.h"

#include "lv2/mixing.h"

typedef struct {
  Instance instance;
  ALIGNED float sound[2][CHUNK]; ///< The last rendering
  const float* right;            ///< One of those
  uint32_t next;
  uint32_t end;
  bool only_sounds; ///< It has no events, meters or display to serve
  Mixing mixing;
} GeneratorInstance;

static const Generator* generator_of(const Instance* instance) {
  return (const Generator*)instance->type;
}

static bool init(Instance* instance) {
  GeneratorInstance* const self = (GeneratorInstance*)instance;
  const Generator* const generator = generator_of(instance);
  self->right = self->sound[generator->render_stereo != NULL];
  self->only_sounds = !ports_have(&instance->ports, PORT_EVENTS_IN) && !generator->plugin.report &&
                      !display_is_shown(&instance->display);
  mixing_init(&self->mixing, instance);
  if (generator->applies_level) {
    self->mixing.level = NULL;
  }
  instance->display.scope_hz = generator->scope_hz;
  return true;
}

static void set(Instance* instance) {
  GeneratorInstance* const self = (GeneratorInstance*)instance;
  mixing_set(&self->mixing, instance);
  if (instance->stage != STAGE_RUNNING) {
    self->next = self->end;
  }
}

static void render(GeneratorInstance* self, uint32_t frames) {
  Instance* const instance = &self->instance;
  const Generator* const generator = generator_of(instance);
  self->next = 0;
  self->end = round_up(frames, GRAIN);
  if (generator->render_stereo) {
    generator->render_stereo(instance->plugin, self->sound[0], self->sound[1], self->end);
  } else {
    generator->render_mono(instance->plugin, self->sound[0], self->end);
  }
  display_hear(&instance->display, self->sound[0], self->end);
}

static inline void mix(GeneratorInstance* self, const Audio* audio, uint32_t frames) {
  const uint32_t first = self->next;
  self->next += frames;
  ON_PATH(self->instance.path, mixer_run)
  (&self->mixing.mixer, self->sound[0] + first, self->right + first, audio, frames);
}

static uint32_t run(Instance* instance, const Audio* audio, uint32_t frames) {
  GeneratorInstance* const self = (GeneratorInstance*)instance;
  if (self->next == self->end) {
    render(self, adapter_automate(instance, frames));
  }
  const uint32_t count = fewer(frames, self->end - self->next);
  mix(self, audio, count);
  return count;
}

static void transport(Instance* instance, const Transport* news) {
  GeneratorInstance* const self = (GeneratorInstance*)instance;
  const Generator* const generator = generator_of(instance);
  if (generator->transport &&
      generator->transport(instance->plugin, news, self->end - self->next)) {
    self->next = self->end;
  }
}

const Kind generator_kind = {
    .size = sizeof(GeneratorInstance),
    .init = init,
    .set = set,
    .run = run,
    .transport = transport,
};

// A host that splits its blocks at each automation point makes many runs that only need mixing.
void generator_run(LV2_Handle handle, uint32_t frames) {
  GeneratorInstance* const self = handle;
  const Ports* const ports = &self->instance.ports;
  if (frames <= self->end - self->next && self->only_sounds && ports->has_all_audio &&
      self->instance.stage == STAGE_RUNNING && !ports_changed(ports)) {
    mix(self, &ports->audio, frames);
    self->instance.now += frames;
  } else {
    adapter_run(handle, frames);
  }
}
