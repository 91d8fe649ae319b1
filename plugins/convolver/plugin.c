// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The convolver as a plugin: its controls, and its file or room.

#include "convolver/display.h"
#include "convolver/selector.h"
#include "plugin/effect.h"
#include "port_tables.h"

typedef struct {
  Selector selector;
  Convolver convolver;
} ConvolverPlugin;

/// Tells the selector of the room, and returns the rest.
static ConvolverSettings read_controls(ConvolverPlugin* plugin, const ConvolverControls* controls) {
  selector_want(&plugin->selector, (RoomSettings){controls->decay, controls->damping});
  return (ConvolverSettings){
      .dry_db = controls->dry,
      .wet_db = controls->wet,
      .predelay_seconds = (double)controls->predelay / 1000.0,
      .low_cut_hz = (double)controls->low_cut,
      .high_cut_hz = (double)controls->high_cut,
      .width = controls->width,
      .normalize = controls->normalize > 0.0f,
      .enabled = controls->enabled > 0.0f,
  };
}

static bool init(void* self, double rate, CpuPath path) {
  ConvolverPlugin* const plugin = self;
  return convolver_init(&plugin->convolver, rate, path);
}

static bool attach(void* self, FileLoader* loader) {
  ConvolverPlugin* const plugin = self;
  return selector_init(&plugin->selector, &plugin->convolver, loader);
}

static void release(void* self) {
  ConvolverPlugin* const plugin = self;
  selector_free(&plugin->selector);
  convolver_free(&plugin->convolver);
}

static void prepare(void* self, const void* controls) {
  ConvolverPlugin* const plugin = self;
  read_controls(plugin, controls);
  selector_prepare(&plugin->selector);
}

static void start(void* self, const void* controls) {
  ConvolverPlugin* const plugin = self;
  const ConvolverSettings settings = read_controls(plugin, controls);
  convolver_start(&plugin->convolver, &settings, selector_start(&plugin->selector));
}

static void set(void* self, const void* controls) {
  ConvolverPlugin* const plugin = self;
  const ConvolverSettings settings = read_controls(plugin, controls);
  convolver_set(&plugin->convolver, &settings);
}

static void timing(const void* self, const void* values, const float* control, double rate,
                   ControlTiming* own) {
  (void)self;
  const ConvolverControls* const controls = values;
  if (control == &controls->predelay) {
    own->ramp_frames = GRAIN; // Each fade takes the value of its moment, which must be a fresh one.
  } else if (control == &controls->low_cut || control == &controls->high_cut) {
    *own = timing_of_glide(RAMP_SECONDS, rate);
  }
}

static void process(void* self, const Audio* audio, uint32_t frames) {
  ConvolverPlugin* const plugin = self;
  for (uint32_t done = 0, count = 0; done < frames; done += count) {
    count = selector_update(&plugin->selector, frames - done);
    const Audio part = audio_stereo(audio->in[0] + done, audio->in[1] + done, audio->out[0] + done,
                                    audio->out[1] + done);
    convolver_process(&plugin->convolver, &part, count);
  }
}

static void report(void* self, void* values) {
  const ConvolverPlugin* const plugin = self;
  ConvolverControls* const controls = values;
  controls->tail = (float)convolver_tail_seconds(&plugin->convolver,
                                                 selector_response_frames(&plugin->selector));
}

static void observe(const void* self, const void* controls, View* view) {
  (void)controls;
  const ConvolverPlugin* const plugin = self;
  convolver_display_observe(plugin->selector.chosen, plugin->convolver.rate, view);
}

static const Effect convolver = {
    .plugin = {.size = sizeof(ConvolverPlugin),
               .file = &response_asset_type,
               .init = init,
               .attach = attach,
               .prepare = prepare,
               .release = release,
               .start = start,
               .set = set,
               .timing = timing,
               .report = report,
               .observe = observe,
               .draw = convolver_display_draw},
    .process = process,
};

DEFINE_EFFECT(convolver);
