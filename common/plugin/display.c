// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "plugin/display.h"

#include "dsp/base/frames.h"

#include <string.h>

static const double update_seconds = 0.04;

static void copy_controls(const Display* display, Snapshot* snapshot) {
  memcpy(snapshot->controls, display->controls->values, sizeof(snapshot->controls));
  snapshot->view.enabled = *display->enabled > 0.0f;
}

void display_init(Display* display, const HostServices* host, const Controls* controls) {
  *display = (Display){
      .host = *host, .controls = controls, .enabled = controls_find(controls, ROLE_ENABLED)};
  triple_buffer_init(&display->turns);
  copy_controls(display, &display->snapshots[display->turns.reading]);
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
  const Controls* const controls = display->controls;
  display->frames_to_update = frames_in(update_seconds, controls->rate);

  Snapshot* const snapshot = &display->snapshots[display->turns.writing];
  *snapshot = display->latest;
  copy_controls(display, snapshot);
  if (display->scope_hz) {
    scope_read(&display->scope, snapshot->view.traces[0],
               controls->rate / display->scope_hz(plugin, controls->values));
  }
  if (controls->type->observe) {
    controls->type->observe(plugin, controls->values, &snapshot->view);
  }
  if (!is_same(snapshot, &display->latest)) {
    display->latest = *snapshot;
    triple_buffer_publish(&display->turns);
    display->host.queue_draw(display->host.context);
  }
}

const Canvas* display_render(Display* display, uint32_t max_width, uint32_t max_height) {
  enum { WIDEST = 1024 };
  const uint32_t width = min_u32(max_width, WIDEST);
  Canvas* const canvas = &display->canvas;
  if (!canvas_clear(canvas, (int)width, (int)min_u32(max_height, (width + 1) / 2))) {
    return NULL;
  }
  triple_buffer_update(&display->turns);
  const Snapshot* const snapshot = &display->snapshots[display->turns.reading];
  display->controls->type->draw(snapshot->controls, &snapshot->view, canvas);
  return canvas;
}
