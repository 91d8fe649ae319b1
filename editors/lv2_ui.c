// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The editors as an LV2 host sees them: joins an editor's window to the host's features.

#include "editor_window.h"
#include "feed_link.h"
#include "file_link.h"
#include "midi_link.h"
#include "panels/panels.h"

#include <lv2/core/lv2_util.h>
#include <lv2/log/logger.h>
#include <lv2/options/options.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  EditorWindow window;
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

/// Returns why it failed, or NULL.
static const char* open_ui(PluginUi* self, const Description* plugin, LV2UI_Widget* widget,
                           const LV2_Feature* const* features) {
  const EditorHost host = {self, write_control, touch_control, send_file, send_midi};
  const char* const failure = editor_window_init(&self->window, plugin, host);
  if (failure) {
    return failure;
  }
  LV2_URID_Map* const map = lv2_features_data(features, LV2_URID__map);
  editor_window_scale(&self->window, host_scale(features, map));
  const uintptr_t id =
      editor_window_open(&self->window, (uintptr_t)lv2_features_data(features, LV2_UI__parent));
  if (!id) {
    return "the host's window is gone, or the screen has no 24-bit colour";
  }
  *widget = (LV2UI_Widget)id; // NOLINT(performance-no-int-to-ptr): as ui:X11UI has it
  file_link_init(&self->file, plugin->file, map, self->write, self->controller);
  self->midi = midi_link_new(plugin->control_port, map, self->write, self->controller);
  if (panel_of(plugin)->feed) {
    self->feed = feed_link_new(plugin->control_port, map, self->write, self->controller);
  }
  return NULL;
}

static void cleanup(LV2UI_Handle handle) {
  PluginUi* const self = handle;
  editor_window_close(&self->window);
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
  // Suil drops the handle when the window closes, and jalv still sends values.
  if (!self || !buffer) {
    return;
  }
  const LV2_Atom* const feed = feed_link_receive(&self->feed, format, buffer, size);
  if (feed) {
    editor_feed(self->window.editor, feed + 1, feed->size);
  } else if (format == 0 && size == sizeof(float)) {
    editor_set(self->window.editor, port, *(const float*)buffer);
  } else if (file_link_receive(&self->file, format, buffer, size)) {
    editor_set_file(self->window.editor, &self->file.state);
  }
}

static int idle(LV2UI_Handle handle) {
  PluginUi* const self = handle;
  if (!editor_window_update(&self->window)) {
    return 1;
  }
  feed_link_advance(&self->feed, editor_window_seconds());
  return 0;
}

static int show(LV2UI_Handle handle) {
  editor_window_show(&((PluginUi*)handle)->window, true);
  return 0;
}

static int hide(LV2UI_Handle handle) {
  editor_window_show(&((PluginUi*)handle)->window, false);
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
