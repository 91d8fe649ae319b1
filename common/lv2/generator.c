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

/// Returns whether the generator has taken its short cut.
static inline bool add(GeneratorInstance* self, const Audio* audio, uint32_t frames) {
  const Generator* const generator = generator_of(&self->instance);
  const Mixer* const mixer = &self->mixing.mixer;
  const float gains[2] = {mixer->direct[0].target, mixer->direct[1].target};
  return generator->add && frames % GRAIN == 0 && mixer_is_plain_sum(mixer) && gains[0] > 0.0f &&
         gains[1] > 0.0f && generator->add(self->instance.plugin, gains, audio, frames);
}

static inline uint32_t run(Instance* instance, const Audio* audio, uint32_t frames) {
  GeneratorInstance* const self = (GeneratorInstance*)instance;
  if (self->next == self->end) {
    const uint32_t wanted = adapter_automate(instance, frames);
    if (add(self, audio, wanted)) {
      return wanted;
    }
    render(self, wanted);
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
    .renders_ahead = true,
    .init = init,
    .set = set,
    .run = run,
    .transport = transport,
};

static __attribute__((noinline)) void run_plainly(GeneratorInstance* self, uint32_t frames) {
  Instance* const instance = &self->instance;
  if (frames <= self->end - self->next ||
      (frames <= CHUNK && self->next == self->end && !instance->moving)) {
    instance->now += frames > 0 ? run(instance, &instance->ports.audio, frames) : 0;
  } else {
    adapter_run_between(instance, 0, frames);
  }
}

static __attribute__((noinline)) void run_with_changes(GeneratorInstance* self, uint32_t frames) {
  adapter_read_changes(&self->instance, frames);
  run_plainly(self, frames);
}

// Most runs are one piece, and need none of the adapter's loops. The shortest are only mixed, and
// with each other case a call away they need no stack frame either.
void generator_run(LV2_Handle handle, uint32_t frames) {
  GeneratorInstance* const self = handle;
  Instance* const instance = &self->instance;
  if (!self->only_sounds || !instance->ports.has_all_audio || instance->stage != STAGE_RUNNING) {
    adapter_run(handle, frames);
  } else if (ports_changed(&instance->ports)) {
    run_with_changes(self, frames);
  } else if (frames > self->end - self->next) {
    run_plainly(self, frames);
  } else {
    instance->now += frames;
    mix(self, &instance->ports.audio, frames);
  }
}
