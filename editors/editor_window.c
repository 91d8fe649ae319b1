// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "editor_window.h"

#include "dsp/base/maths.h"
#include "panels/panels.h"

#include <time.h>

const char* editor_window_init(EditorWindow* self, const Description* plugin, EditorHost host) {
  self->plugin = plugin;
  self->window = window_connect();
  if (!self->window) {
    return "there is no X display";
  }
  self->editor = editor_new(plugin, panel_of(plugin), host);
  return self->editor ? NULL : "out of memory";
}

void editor_window_close(EditorWindow* self) {
  editor_free(self->editor);
  window_free(self->window);
}

static Area scaled(Box size, double scale) {
  return (Area){0, 0, (int)lround(scale * size.width), (int)lround(scale * size.height)};
}

void editor_window_scale(EditorWindow* self, double scale) {
  const Box natural = editor_natural_size(self->editor);
  const Area screen = window_screen(self->window);
  const double fits = fmin(screen.width / natural.width, 0.9 * screen.height / natural.height);
  scale = scale > 0.0 ? scale : window_desktop_scale(self->window);
  scale = clamp(fmin(scale, fits), EDITOR_MIN_ZOOM, 8.0);
  self->plan = (WindowPlan){.title = self->plugin->title,
                            .size = scaled(natural, scale),
                            .min_size = scaled(natural, EDITOR_MIN_ZOOM * fmax(scale, 1.0)),
                            .takes_files = self->plugin->file != NULL};
}

uintptr_t editor_window_open(EditorWindow* self, uintptr_t parent) {
  self->plan.parent = parent;
  const uintptr_t id = window_open(self->window, &self->plan);
  if (id) {
    editor_resize(self->editor, self->plan.size.width, self->plan.size.height);
  }
  return id;
}

/// No more updates may come, so what the pointer holds is let go now.
static void leave(EditorWindow* self) {
  editor_input(self->editor, &(InputEvent){.kind = INPUT_LEAVE});
}

void editor_window_show(EditorWindow* self, bool is_shown) {
  if (!is_shown) {
    leave(self);
  }
  window_show(self->window, is_shown);
}

double editor_window_seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static bool on_input(void* context, const InputEvent* input) {
  return editor_input(((EditorWindow*)context)->editor, input);
}

static void on_resize(void* context, int width, int height) {
  EditorWindow* const self = context;
  self->plan.size = (Area){0, 0, width, height};
  editor_resize(self->editor, width, height);
}

static void on_expose(void* context) {
  ((EditorWindow*)context)->is_exposed = true;
}

bool editor_window_update(EditorWindow* self) {
  if (!window_poll(self->window, &(WindowListener){self, on_input, on_resize, on_expose})) {
    leave(self);
    return false;
  }
  editor_advance(self->editor, editor_window_seconds());
  window_hold_keyboard(self->window, editor_wants_keyboard(self->editor));
  window_set_pointer(self->window, editor_pointer(self->editor));

  Shift shifts[MAX_SCROLLS];
  for (size_t i = editor_scroll(self->editor, shifts); i-- > 0;) {
    window_shift(self->window, shifts[i]);
  }
  Area changed[MAX_DAMAGED];
  size_t count = editor_paint(self->editor, changed);
  const Pixels pixels = editor_pixels(self->editor);
  if (self->is_exposed) {
    changed[0] = (Area){0, 0, pixels.width, pixels.height};
    count = 1;
    self->is_exposed = false;
  }
  window_present(self->window, pixels, changed, count);
  return true;
}
