// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The editors as a host sees them: joins an editor, its window and the host's features.

#include "dsp/base/maths.h"
#include "feed_link.h"
#include "file_link.h"
#include "midi_link.h"
#include "panels/panels.h"
#include "widgets/editor.h"
#include "window/window.h"

#include <lv2/core/lv2_util.h>
#include <lv2/log/logger.h>
#include <lv2/options/options.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

typedef struct {
  Editor* editor;
  NativeWindow* window;
  bool is_exposed;
  LV2UI_Write_Function write;
  LV2UI_Controller controller;
  const LV2UI_Touch* touch; ///< Or NULL
  FileLink file;
  FeedLink feed;
  MidiLink midi;
} PluginUi;

static void write_control(void* context, uint32_t port, float value) {
  const PluginUi* const self = context;
  if (self->write) {
    self->write(self->controller, port, sizeof(value), 0, &value);
  }
}

static void touch_control(void* context, uint32_t port, bool is_held) {
  const PluginUi* const self = context;
  if (self->touch) {
    self->touch->touch(self->touch->handle, port, is_held);
  }
}

static bool send_file(void* context, const char* path) {
  return file_link_choose(&((PluginUi*)context)->file, path);
}

static void send_midi(void* context, const uint8_t* bytes, uint32_t size) {
  midi_link_send(&((PluginUi*)context)->midi, bytes, size);
}

/// NaN if the host names none.
static double host_scale(const LV2_Feature* const* features, const LV2_URID_Map* map) {
  const LV2_Options_Option* option = lv2_features_data(features, LV2_OPTIONS__options);
  for (; map && option && option->key; ++option) {
    if (option->key == map->map(map->handle, LV2_UI__scaleFactor) &&
        option->type == map->map(map->handle, LV2_ATOM__Float) && option->value) {
      return (double)*(const float*)option->value;
    }
  }
  return (double)NAN;
}

static Area scaled(Box size, double scale) {
  return (Area){0, 0, (int)lround(scale * size.width), (int)lround(scale * size.height)};
}

static WindowPlan plan_window(const PluginUi* self, const Description* plugin, double scale) {
  const Box natural = editor_natural_size(self->editor);
  const Area screen = window_screen(self->window);
  const double fits = fmin(screen.width / natural.width, 0.9 * screen.height / natural.height);
  scale = scale > 0.0 ? scale : window_desktop_scale(self->window);
  scale = clamp(fmin(scale, fits), EDITOR_LEAST_ZOOM, 8.0);
  return (WindowPlan){.title = plugin->title,
                      .size = scaled(natural, scale),
                      .least_size = scaled(natural, EDITOR_LEAST_ZOOM * fmax(scale, 1.0)),
                      .takes_files = plugin->file != NULL};
}

/// Returns why it failed, or NULL.
static const char* open_ui(PluginUi* self, const Description* plugin, LV2UI_Widget* widget,
                           const LV2_Feature* const* features) {
  const EditorHost host = {self, write_control, touch_control, send_file, send_midi};
  self->window = window_connect();
  if (!self->window) {
    return "there is no X display";
  }
  const Panel* const panel = panel_of(plugin);
  self->editor = editor_new(plugin, panel, host);
  if (!self->editor) {
    return "out of memory";
  }
  LV2_URID_Map* const map = lv2_features_data(features, LV2_URID__map);
  WindowPlan plan = plan_window(self, plugin, host_scale(features, map));
  plan.parent = (uintptr_t)lv2_features_data(features, LV2_UI__parent);
  const uintptr_t id = window_open(self->window, &plan);
  if (!id) {
    return "the host's window is gone, or the screen has no 24-bit colour";
  }
  *widget = (LV2UI_Widget)id; // NOLINT(performance-no-int-to-ptr): as ui:X11UI has it
  editor_resize(self->editor, plan.size.width, plan.size.height);
  file_link_init(&self->file, plugin->file, map, self->write, self->controller);
  self->midi = midi_link_new(plugin->control_port, map, self->write, self->controller);
  if (panel->feed) {
    self->feed = feed_link_new(plugin->control_port, map, self->write, self->controller);
  }
  return NULL;
}

static void cleanup(LV2UI_Handle handle) {
  PluginUi* const self = handle;
  editor_free(self->editor);
  window_free(self->window);
  free(self);
}

static LV2UI_Handle instantiate(const LV2UI_Descriptor* descriptor, const char* plugin_uri,
                                const char* bundle_path, LV2UI_Write_Function write,
                                LV2UI_Controller controller, LV2UI_Widget* widget,
                                const LV2_Feature* const* features) {
  (void)descriptor, (void)bundle_path;
  const Description* const plugin = description_find(plugin_uri);
  PluginUi* const self = plugin ? calloc(1, sizeof(*self)) : NULL;
  if (!self) {
    return NULL;
  }
  self->write = write;
  self->controller = controller;
  self->touch = lv2_features_data(features, LV2_UI__touch);
  const char* const failure = open_ui(self, plugin, widget, features);
  if (failure) {
    LV2_Log_Logger logger;
    lv2_log_logger_init(&logger, lv2_features_data(features, LV2_URID__map),
                        lv2_features_data(features, LV2_LOG__log));
    lv2_log_error(&logger, "Oscillade %s cannot open its editor: %s\n", plugin->title, failure);
    cleanup(self);
    return NULL;
  }
  return self;
}

static void port_event(LV2UI_Handle handle, uint32_t port, uint32_t size, uint32_t format,
                       const void* buffer) {
  PluginUi* const self = handle;
  if (!self ||
      !buffer) { // Suil drops the handle when the window closes, and jalv still sends values
    return;
  }
  const LV2_Atom* const feed = feed_link_receive(&self->feed, format, buffer, size);
  if (feed) {
    editor_feed(self->editor, feed + 1, feed->size);
  } else if (format == 0 && size == sizeof(float)) {
    editor_set(self->editor, port, *(const float*)buffer);
  } else if (file_link_receive(&self->file, format, buffer, size)) {
    editor_set_file(self->editor, &self->file.state);
  }
}

static bool on_input(void* context, const Input* input) {
  return editor_input(((PluginUi*)context)->editor, input);
}

static void on_resize(void* context, int width, int height) {
  editor_resize(((PluginUi*)context)->editor, width, height);
}

static void on_expose(void* context) {
  ((PluginUi*)context)->is_exposed = true;
}

static int idle(LV2UI_Handle handle) {
  PluginUi* const self = handle;
  if (!window_poll(self->window, &(WindowListener){self, on_input, on_resize, on_expose})) {
    on_input(self, &(Input){.kind = INPUT_LEAVE}); // Ends a note
    return 1;
  }
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  const double seconds = (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
  feed_link_advance(&self->feed, seconds);
  editor_advance(self->editor, seconds);
  window_hold_keyboard(self->window, editor_wants_keyboard(self->editor));
  window_set_pointer(self->window, editor_pointer(self->editor));

  Shift shifts[MOST_SCROLLS];
  for (size_t i = editor_scroll(self->editor, shifts); i-- > 0;) {
    window_shift(self->window, shifts[i]);
  }
  Area changed[MOST_DAMAGED];
  size_t count = editor_paint(self->editor, changed);
  const Pixels pixels = editor_pixels(self->editor);
  if (self->is_exposed) {
    changed[0] = (Area){0, 0, pixels.width, pixels.height};
    count = 1;
    self->is_exposed = false;
  }
  window_present(self->window, pixels, changed, count);
  return 0;
}

static int show(LV2UI_Handle handle) {
  window_show(((PluginUi*)handle)->window, true);
  return 0;
}

static int hide(LV2UI_Handle handle) {
  on_input(handle, &(Input){.kind = INPUT_LEAVE}); // No more idle time may come to end a note
  window_show(((PluginUi*)handle)->window, false);
  return 0;
}

static const void* extension_data(const char* uri) {
  static const LV2UI_Idle_Interface idle_interface = {idle};
  static const LV2UI_Show_Interface show_interface = {show, hide};
  if (strcmp(uri, LV2_UI__idleInterface) == 0) {
    return &idle_interface;
  }
  return strcmp(uri, LV2_UI__showInterface) == 0 ? &show_interface : NULL;
}

LV2_SYMBOL_EXPORT const LV2UI_Descriptor* lv2ui_descriptor(uint32_t index) {
#define X(name)                                                                                    \
  {"urn:oscillade:" #name "#editor", instantiate, cleanup, port_event, extension_data},
  static const LV2UI_Descriptor descriptors[] = {FOR_EACH_PLUGIN};
#undef X
  return index < sizeof(descriptors) / sizeof(descriptors[0]) ? &descriptors[index] : NULL;
}
