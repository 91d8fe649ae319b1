// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Pairs and sets of test tones.

#include "displays/displays.h"
#include "plugin/generator.h"

typedef struct {
  Multitone multitone;
  const Timeline* timeline;
} MultitonePlugin;

static void use_timeline(void* self, const Timeline* timeline) {
  ((MultitonePlugin*)self)->timeline = timeline;
}

static bool init(void* handle, double rate, CpuPath path) {
  MultitonePlugin* const self = handle;
  multitone_init(&self->multitone, rate, path);
  return true;
}

/// Does the search for phases, which `start` then finds done.
static void prepare(void* handle, const void* values) {
  MultitonePlugin* const self = handle;
  const MultitoneSettings settings = multitone_settings_of(values);
  multitone_start(&self->multitone, &settings, 0);
}

static void start(void* handle, const void* values) {
  const MultitoneControls* const controls = values;
  MultitonePlugin* const self = handle;
  const MultitoneSettings settings = multitone_settings_of(controls);
  multitone_start(&self->multitone, &settings,
                  controls->sync > 0.0f ? (int64_t)self->timeline->frame : 0);
}

static void set(void* handle, const void* values) {
  MultitonePlugin* const self = handle;
  const MultitoneSettings settings = multitone_settings_of(values);
  multitone_set(&self->multitone, &settings);
}

static void render(void* handle, float* sound, uint32_t frames) {
  MultitonePlugin* const self = handle;
  multitone_render(&self->multitone, sound, frames);
}

static const Generator multitone = {
    .plugin =
        {
            .size = sizeof(MultitonePlugin),
            .init = init,
            .prepare = prepare,
            .start = start,
            .set = set,
            .draw = multitone_display_draw,
        },
    .render_mono = render,
    .use_timeline = use_timeline,
};

DEFINE_GENERATOR(multitone);
