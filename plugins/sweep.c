// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A sine sweep, free or on the host's timeline.

#include "displays/displays.h"
#include "plugin/generator.h"

typedef struct {
  Sweep sweep;
  const Timeline* timeline;
  bool restart_held;
} SweepPlugin;

static SweepSettings settings_of(const SweepControls* controls) {
  const SweepPlan plan = {(double)controls->start, (double)controls->end, (double)controls->period,
                          (SweepShape)controls->shape, (SweepRepeat)controls->repeat};
  return (SweepSettings){plan, controls->sync > 0.0f, period_in_beats(controls->beats),
                         (double)controls->offset};
}

static void use_timeline(void* self, const Timeline* timeline) {
  ((SweepPlugin*)self)->timeline = timeline;
}

static bool init(void* handle, double rate, CpuPath path) {
  SweepPlugin* const self = handle;
  sweep_init(&self->sweep, rate, path);
  return true;
}

static void start(void* handle, const void* values) {
  const SweepControls* const controls = values;
  SweepPlugin* const self = handle;
  const SweepSettings settings = settings_of(controls);
  sweep_start(&self->sweep, &settings, self->timeline);
  self->restart_held = controls->restart > 0.0f;
}

static void set(void* handle, const void* values) {
  const SweepControls* const controls = values;
  SweepPlugin* const self = handle;
  const SweepSettings settings = settings_of(controls);
  sweep_set(&self->sweep, &settings);
  // Not every host lets go of a trigger, so only the press counts.
  if (controls->restart > 0.0f && !self->restart_held) {
    sweep_restart(&self->sweep);
  }
  self->restart_held = controls->restart > 0.0f;
}

/// A cross-fade may begin with any grain, and takes the plan as it then stands.
static void timing(const void* handle, const void* values, const float* control, double rate,
                   ControlTiming* own) {
  (void)rate;
  const SweepPlugin* const self = handle;
  const SweepControls* const controls = values;
  if (control == &controls->start || control == &controls->end || control == &controls->period) {
    own->ramp_frames = GRAIN;
    own->busy_frames = sweep_fade_left(&self->sweep);
  }
}

static bool transport(void* handle, const TimelineChange* change, uint32_t frames_ago) {
  SweepPlugin* const self = handle;
  return sweep_follow(&self->sweep, change, frames_ago);
}

static void render(void* handle, float* sound, uint32_t frames) {
  SweepPlugin* const self = handle;
  sweep_render(&self->sweep, sound, frames);
}

static void report(void* handle, void* values) {
  SweepControls* const controls = values;
  const SweepPlugin* const self = handle;
  controls->frequency = (float)sweep_hz(&self->sweep);
}

static void observe(const void* handle, const void* controls, View* view) {
  (void)controls;
  const SweepPlugin* const self = handle;
  view->position = (float)sweep_position(&self->sweep);
}

static const Generator sweep = {
    .plugin =
        {
            .size = sizeof(SweepPlugin),
            .init = init,
            .start = start,
            .set = set,
            .timing = timing,
            .report = report,
            .observe = observe,
            .draw = sweep_display_draw,
        },
    .render_mono = render,
    .use_timeline = use_timeline,
    .transport = transport,
};

DEFINE_GENERATOR(sweep);
