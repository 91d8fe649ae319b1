// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "plugin/generator.h"

#include "plugin/chunks.h"
#include "plugin/mixing.h"
#include "plugin/playing.h"

typedef struct {
  Core core;
  ALIGNED float sound[2][CHUNK]; ///< The last rendering
  float* right;                  ///< One of those
  uint32_t next;
  uint32_t end;
  bool may_add; ///< A scope must see the sound, which rules the short cut out
  bool is_settled;
  float gains[2];
  Mixing mixing;
  Playing playing;
  Timeline timeline;
} GeneratorCore;

static const Generator* generator_of(const Core* core) {
  return (const Generator*)core->type;
}

static void init(Core* core) {
  GeneratorCore* const self = (GeneratorCore*)core;
  const Generator* const generator = generator_of(core);
  self->right = self->sound[generator->render_stereo != NULL];
  mixing_init(&self->mixing, core, generator->applies_level);
  playing_init(&self->playing, core);
  if (generator->use_timeline) {
    generator->use_timeline(core->plugin, &self->timeline);
  }
  core->display.scope_hz = generator->scope_hz;
  self->may_add = generator->add && !(generator->scope_hz && display_is_shown(&core->display));
}

static void activate(Core* core) {
  ((GeneratorCore*)core)->playing.keys = (Keys){0};
}

static void set(Core* core) {
  GeneratorCore* const self = (GeneratorCore*)core;
  self->is_settled = false;
  mixing_set(&self->mixing, core);
  if (!core_plugin_is_due(core)) {
    return;
  }
  if (!core->is_running) {
    self->next = self->end;
  }
  playing_set(&self->playing, core);
  if (generator_of(core)->use_timeline) {
    self->timeline = core_timeline(core, self->end - self->next);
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

/// A closed gate leaves a tremolo at its top, where the input passes as it is.
static void gate(GeneratorCore* self, uint32_t first, uint32_t frames) {
  const MixerSettings* const settings = &self->mixing.settings;
  const float rest = settings->combine == COMBINE_TREMOLO ? settings->sound_peak : 0.0f;
  playing_gate(&self->playing, self->core.path, rest, self->sound[0] + first, frames);
  if (self->right != self->sound[0]) {
    playing_gate(&self->playing, self->core.path, rest, self->right + first, frames);
  }
  ramp_advance(&self->playing.gate, frames);
}

static void mix(GeneratorCore* self, const Audio* audio, uint32_t frames) {
  const uint32_t first = self->next;
  self->next += frames;
  if (!ramp_rests_at(&self->playing.gate, 1.0f)) {
    gate(self, first, frames);
  }
  ON_PATH(self->core.path, mixer_run)
  (&self->mixing.mixer, self->sound[0] + first, self->right + first, audio, frames);
}

/// Out of line, so that the loop around the short cut is quick to set up.
static __attribute__((noinline)) void play(GeneratorCore* self, const Audio* audio,
                                           uint32_t frames) {
  const Generator* const generator = generator_of(&self->core);
  if (generator->hear) {
    generator->hear(self->core.plugin, audio, frames);
  }
  if (self->next == self->end) {
    render(self, frames);
  }
  mix(self, audio, frames);
}

/// Whether the sound is simply added, at steady gains. That then holds until the next `set`.
static bool settle(GeneratorCore* self) {
  const Mixer* const mixer = &self->mixing.mixer;
  self->gains[0] = mixer->direct[0].target;
  self->gains[1] = mixer->direct[1].target;
  self->is_settled = mixer_is_plain_sum(mixer) && ramp_rests_at(&self->playing.gate, 1.0f) &&
                     self->gains[0] > 0.0f && self->gains[1] > 0.0f;
  return self->is_settled;
}

/// Returns whether the generator has taken its short cut.
static bool add(GeneratorCore* self, const Audio* audio, uint32_t frames) {
  return frames % GRAIN == 0 && (self->is_settled || (self->may_add && settle(self))) &&
         generator_of(&self->core)->add(self->core.plugin, self->gains, audio, frames);
}

static inline uint32_t process_chunk(Core* core, const Audio* audio, uint32_t frames) {
  GeneratorCore* const self = (GeneratorCore*)core;
  const bool renders = self->next == self->end;
  const uint32_t count =
      renders ? follow_automation(core, frames) : min_u32(frames, self->end - self->next);
  if (!renders || !add(self, audio, count)) {
    play(self, audio, count);
  }
  return count;
}

static __attribute__((noinline)) void process_chunks(Core* core, const HostBuffers* buffers,
                                                     uint32_t at, uint32_t end) {
  for_each_chunk(core, buffers, at, end, process_chunk);
}

/// Most blocks are one piece, and the loop would be a large part of their cost.
static void process(Core* core, const HostBuffers* buffers, uint32_t at, uint32_t end) {
  if (at > 0 || end == 0 || end > CHUNK || buffers->has_gaps) {
    process_chunks(core, buffers, at, end);
    return;
  }
  core->is_running = true;
  const uint32_t done = process_chunk(core, &buffers->audio, end);
  core->now += done;
  if (done < end) {
    process_chunks(core, buffers, done, end);
  }
}

static void midi(Core* core, const uint8_t* message, uint32_t size) {
  if (playing_midi(&((GeneratorCore*)core)->playing, core, message, size)) {
    core_apply_controls(core);
  }
}

static void play_anew(GeneratorCore* self) {
  Core* const core = &self->core;
  const Generator* const generator = generator_of(core);
  const Ramp gate_before = self->playing.gate;
  core_restart(core);
  const bool is_at_rest = generator->is_at_rest && generator->is_at_rest(core->plugin);
  if (!is_at_rest || self->mixing.settings.combine == COMBINE_TREMOLO) {
    playing_restart(&self->playing, core, gate_before);
  }
}

static void transport(Core* core, const TimelineChange* change) {
  GeneratorCore* const self = (GeneratorCore*)core;
  const Generator* const generator = generator_of(core);
  if (generator->transport) {
    core->is_running = true;
    if (generator->transport(core->plugin, change, self->end - self->next)) {
      self->next = self->end;
    }
  } else if (timeline_plays_anew(change) && playing_repeats(&self->playing)) {
    play_anew(self);
  } else {
    const bool is_news = timeline_plays_anew(change) || change->told.bpm != change->expected.bpm;
    if (is_news && generator->rewind && generator->rewind(core->plugin, self->end - self->next)) {
      self->next = self->end;
    }
    core_apply_controls(core);
  }
}

const Kind generator_kind = {
    .size = sizeof(GeneratorCore),
    .init = init,
    .activate = activate,
    .set = set,
    .process = process,
    .midi = midi,
    .transport = transport,
};
