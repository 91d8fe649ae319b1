// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "lv2/display.h"

#include <string.h>

enum { UNREAD = 4 }; // A flag beside the spare view's index

static const double update_seconds = 0.04;

void display_init(Display* display, const DisplayQueue* queue, const PluginType* type,
                  const Controls* controls, double rate) {
  *display = (Display){.type = type, .rate = rate, .writing = 1, .spare = 2};
  display->views[0].controls = *controls;
  if (queue) {
    display->queue = *queue;
  }
}

void display_free(Display* display) {
  canvas_free(&display->canvas);
}

static bool same_view(const View* a, const View* b) {
  return memcmp((const char*)a, (const char*)b, sizeof(View)) == 0;
}

void display_update(Display* display, const void* plugin, const Controls* controls,
                    uint32_t frames) {
  if (frames < display->frames_to_update) {
    display->frames_to_update -= frames;
    return;
  }
  display->frames_to_update = frames_in(update_seconds, display->rate);

  View* const view = &display->views[display->writing];
  *view = display->latest;
  view->controls = *controls;
  if (display->type->scope_hz) {
    scope_read(&display->scope, view->trace, display->rate / display->type->scope_hz(controls));
  }
  if (display->type->observe) {
    display->type->observe(plugin, view);
  }
  if (!same_view(view, &display->latest)) {
    display->latest = *view;
    display->writing = atomic_exchange(&display->spare, display->writing | UNREAD) % UNREAD;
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
  if (atomic_load(&display->spare) & UNREAD) {
    display->reading = atomic_exchange(&display->spare, display->reading) % UNREAD;
  }
  display->type->draw(&display->views[display->reading], canvas);
  display->surface = (DisplaySurface){(unsigned char*)canvas->pixels, canvas->width, canvas->height,
                                      canvas->width * (int)sizeof(uint32_t)};
  return &display->surface;
}
