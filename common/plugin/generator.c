// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "plugin/generator.h"

#include "plugin/chunks.h"
#include "plugin/mixing.h"

typedef struct {
  Core core;
  ALIGNED float sound[2][CHUNK]; ///< The last rendering
  const float* right;            ///< One of those
  uint32_t next;
  uint32_t end;
  Mixing mixing;
} GeneratorCore;

static const Generator* generator_of(const Core* core) {
  return (const Generator*)core->type;
}

static void init(Core* core) {
  GeneratorCore* const self = (GeneratorCore*)core;
  const Generator* const generator = generator_of(core);
  self->right = self->sound[generator->render_stereo != NULL];
  mixing_init(&self->mixing, core);
  if (generator->applies_level) {
    self->mixing.level = NULL;
  }
  core->display.scope_hz = generator->scope_hz;
}

static void set(Core* core) {
  GeneratorCore* const self = (GeneratorCore*)core;
  mixing_set(&self->mixing, core);
  if (!core->is_running) {
    self->next = self->end;
  }
}

static void render(GeneratorCore* self, uint32_t frames) {
  Core* const core = &self->core;
  const Generator* const generator = generator_of(core);
  self->next = 0;
  self->end = round_up(frames, GRAIN);
  if (generator->render_stereo) {
    generator->render_stereo(core->plugin, self->sound[0], self->sound[1], self->end);
  } else {
    generator->render_mono(core->plugin, self->sound[0], self->end);
  }
  display_hear(&core->display, self->sound[0], self->end);
}

static void mix(GeneratorCore* self, const Audio* audio, uint32_t frames) {
  const uint32_t first = self->next;
  self->next += frames;
  ON_PATH(self->core.path, mixer_run)
  (&self->mixing.mixer, self->sound[0] + first, self->right + first, audio, frames);
}

/// Returns whether the generator has taken its short cut.
static bool add(GeneratorCore* self, const Audio* audio, uint32_t frames) {
  const Generator* const generator = generator_of(&self->core);
  const Mixer* const mixer = &self->mixing.mixer;
  if (!generator->add || frames % GRAIN != 0 || !mixer_is_plain_sum(mixer)) {
    return false;
  }
  const float gains[2] = {mixer->direct[0].target, mixer->direct[1].target};
  return gains[0] > 0.0f && gains[1] > 0.0f &&
         generator->add(self->core.plugin, gains, audio, frames);
}

static uint32_t process_chunk(Core* core, const Audio* audio, uint32_t frames) {
  GeneratorCore* const self = (GeneratorCore*)core;
  if (self->next == self->end) {
    const uint32_t wanted = follow_automation(core, frames);
    if (add(self, audio, wanted)) {
      return wanted;
    }
    render(self, wanted);
  }
  const uint32_t count = fewer(frames, self->end - self->next);
  mix(self, audio, count);
  return count;
}

static void process(Core* core, const HostBuffers* buffers, uint32_t at, uint32_t end) {
  for_each_chunk(core, buffers, at, end, process_chunk);
}

static void transport(Core* core, const Transport* news) {
  GeneratorCore* const self = (GeneratorCore*)core;
  const Generator* const generator = generator_of(core);
  if (generator->transport && generator->transport(core->plugin, news, self->end - self->next)) {
    self->next = self->end;
  }
}

const Kind generator_kind = {
    .size = sizeof(GeneratorCore),
    .init = init,
    .set = set,
    .process = process,
    .transport = transport,
};
