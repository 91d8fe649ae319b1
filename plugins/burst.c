// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Tone bursts, free or on the host's timeline.

#include "displays/displays.h"
#include "plugin/generator.h"

typedef struct {
  Burst burst;
  const Timeline* timeline;
} BurstPlugin;

static BurstSettings settings_of(const BurstControls* controls) {
  const BurstPlan plan = {as_typed((double)controls->freq), as_typed((double)controls->cycles),
                          as_typed((double)controls->period), (BurstWindow)controls->window};
  return (BurstSettings){plan, controls->sync > 0.0f, period_in_beats(controls->beats),
                         as_typed((double)controls->offset)};
}

static void use_timeline(void* self, const Timeline* timeline) {
  ((BurstPlugin*)self)->timeline = timeline;
}

static bool init(void* handle, double rate, CpuPath path) {
  (void)rate;
  ((BurstPlugin*)handle)->burst.path = path;
  return true;
}

static void start(void* handle, const void* controls) {
  BurstPlugin* const self = handle;
  const BurstSettings settings = settings_of(controls);
  burst_start(&self->burst, &settings, self->timeline);
}

static void set(void* handle, const void* controls) {
  BurstPlugin* const self = handle;
  const BurstSettings settings = settings_of(controls);
  burst_set(&self->burst, &settings, self->timeline);
}

static bool take_back(void* handle, uint32_t frames) {
  BurstPlugin* const self = handle;
  return burst_rewind(&self->burst, frames);
}

static bool is_at_rest(const void* handle) {
  const BurstPlugin* const self = handle;
  return burst_train_frames_left(&self->burst.train) == 0.0;
}

static void render(void* handle, float* sound, uint32_t frames) {
  BurstPlugin* const self = handle;
  burst_render(&self->burst, sound, frames);
}

static void observe(const void* handle, const void* controls, View* view) {
  (void)controls;
  const BurstTrain* const train = &((const BurstPlugin*)handle)->burst.train;
  const double periods = fmax(burst_train_position(train) / train->period, 0.0);
  view->position = (float)(periods - floor(periods));
}

static const Generator burst = {
    .plugin =
        {
            .size = sizeof(BurstPlugin),
            .init = init,
            .start = start,
            .set = set,
            .observe = observe,
            .draw = burst_display_draw,
        },
    .render_mono = render,
    .use_timeline = use_timeline,
    .rewind = take_back,
    .is_at_rest = is_at_rest,
};

DEFINE_GENERATOR(burst);
