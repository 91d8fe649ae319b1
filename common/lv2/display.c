// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "lv2/display.h"

#include "dsp/base/frames.h"

#include <string.h>

static const double update_seconds = 0.04;

static void copy_controls(const Display* display, Snapshot* snapshot) {
  memcpy(snapshot->controls, display->controls, sizeof(snapshot->controls));
  snapshot->view.enabled = *display->enabled > 0.0f;
}

void display_init(Display* display, const DisplayQueue* queue, const PluginType* type,
                  const Ports* ports, double rate) {
  *display = (Display){.type = type,
                       .rate = rate,

                       .controls = ports->controls,
                       .enabled = ports_control(ports, "enabled")};
  triple_buffer_init(&display->turns);
  copy_controls(display, &display->snapshots[display->turns.reading]);
  if (queue) {
    display->queue = *queue;
  }
}

void display_free(Display* display) {
  canvas_free(&display->canvas);
}

static bool is_same(const Snapshot* a, const Snapshot* b) {
  return memcmp((const char*)a, (const char*)b, sizeof(Snapshot)) == 0;
}

void display_update(Display* display, const void* plugin, uint32_t frames) {
  if (frames < display->frames_to_update) {
    display->frames_to_update -= frames;
    return;
  }
  display->frames_to_update = frames_in(update_seconds, display->rate);

  Snapshot* const snapshot = &display->snapshots[display->turns.writing];
  *snapshot = display->latest;
  copy_controls(display, snapshot);
  if (display->scope_hz) {
    scope_read(&display->scope, snapshot->view.traces[0],
               display->rate / display->scope_hz(display->controls));
  }
  if (display->type->observe) {
    display->type->observe(plugin, display->controls, &snapshot->view);
  }
  if (!is_same(snapshot, &display->latest)) {
    display->latest = *snapshot;
    triple_buffer_publish(&display->turns);
    display->queue.queue_draw(display->queue.handle);
  }
}

DisplaySurface* display_render(Display* display, uint32_t most_width, uint32_t most_height) {
  enum { WIDEST = 1024 };
  const uint32_t width = fewer(most_width, WIDEST);
  Canvas* const canvas = &display->canvas;
  if (!canvas_clear(canvas, (int)width, (int)fewer(most_height, (width + 1) / 2))) {
    return NULL;
  }
  triple_buffer_update(&display->turns);
  const Snapshot* const snapshot = &display->snapshots[display->turns.reading];
  display->type->draw(snapshot->controls, &snapshot->view, canvas);
  display->surface = (DisplaySurface){(unsigned char*)canvas->pixels, canvas->width, canvas->height,
                                      canvas->width * (int)sizeof(uint32_t)};
  return &display->surface;
}
