// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The editors as a CLAP host sees them: joins an editor's window to the plugin's Exchange.

#include "clap/exchange.h"
#include "dsp/base/frames.h"
#include "dsp/base/maths.h"
#include "dsp/base/midi.h"
#include "editor_window.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { TIMER_MS = 30, MAX_PIXELS = 16384 };

typedef struct {
  EditorWindow window;
  const clap_host_timer_support_t* timers;
  clap_id timer;
  bool is_open; ///< Within the host's window
  float shown[MAX_CONTROLS];
} ClapGui;

static ClapGui* gui_of(const clap_plugin_t* plugin) {
  return ((const Exchange*)plugin->plugin_data)->editor;
}

static void write_control(void* context, uint32_t index, float value) {
  Exchange* const exchange = context;
  ClapGui* const gui = exchange->editor;
  const PortInfo* const port = &exchange->info->ports[index];
  const Control* const control = description_control(gui->window.plugin, port->symbol);
  gui->shown[port->slot] = value;
  exchange_edit(exchange, port->slot, value, control->kind == CONTROL_TRIGGER && value > 0.0f);
}

static void touch_control(void* context, uint32_t index, bool is_held) {
  Exchange* const exchange = context;
  exchange_touch(exchange, exchange->info->ports[index].slot, is_held);
}

static bool send_file(void* context, const char* path) {
  ((Exchange*)context)->load_file(context, path);
  return true;
}

/// While the host calls nothing the queue may fill, and only a key's release must not be lost.
static void send_midi(void* context, const uint8_t* bytes, uint32_t size) {
  Exchange* const exchange = context;
  const bool is_note_on = (bytes[0] & 0xF0U) == MIDI_NOTE_ON;
  unsigned entry = 0;
  if (queue_back(&exchange->midi_queue, &entry) &&
      (!is_note_on || queue_length(&exchange->midi_queue) < QUEUE_SLOTS / 2)) {
    memcpy(exchange->midi[entry], bytes, min_u32(size, sizeof(exchange->midi[entry])));
    queue_push(&exchange->midi_queue);
    exchange_announce(exchange);
    exchange->host->request_process(exchange->host);
  }
}

/// Meters are passed on even while they stand still, as a host of LV2 does.
static void show_news(Exchange* exchange, ClapGui* gui) {
  Editor* const editor = gui->window.editor;
  for (uint32_t index = 0; index < exchange->info->port_count; ++index) {
    const PortInfo* const port = &exchange->info->ports[index];
    const float value = port_is_control(port) ? exchange->values[port->slot] : 0.0f;
    if (port_is_control(port) && (value != gui->shown[port->slot] || port->kind == PORT_METER)) {
      gui->shown[port->slot] = value;
      editor_set(editor, index, value);
    }
  }
  if (exchange->has_file_news) {
    exchange->has_file_news = false;
    editor_set_file(editor, exchange->file);
  }
  for (unsigned entry = 0; queue_front(&exchange->feed_queue, &entry);) {
    editor_feed(editor, exchange->feed[entry].words, exchange->feed[entry].size);
    queue_pop(&exchange->feed_queue);
  }
}

static void on_timer(const clap_plugin_t* plugin, clap_id timer) {
  ClapGui* const gui = gui_of(plugin);
  if (gui && timer == gui->timer && gui->is_open) {
    show_news(plugin->plugin_data, gui);
    editor_window_update(&gui->window);
  }
}

static bool is_api_supported(const clap_plugin_t* plugin, const char* api, bool is_floating) {
  (void)plugin;
  return !is_floating && api && strcmp(api, CLAP_WINDOW_API_X11) == 0;
}

static bool get_preferred_api(const clap_plugin_t* plugin, const char** api, bool* is_floating) {
  (void)plugin;
  *api = CLAP_WINDOW_API_X11;
  *is_floating = false;
  return true;
}

static void destroy(const clap_plugin_t* plugin) {
  Exchange* const exchange = plugin->plugin_data;
  ClapGui* const gui = exchange->editor;
  if (!gui) {
    return;
  }
  if (gui->timers) {
    gui->timers->unregister_timer(exchange->host, gui->timer);
  }
  editor_window_close(&gui->window);
  free(gui);
  exchange->editor = NULL;
  exchange->is_watched = false;
}

/// Returns why it failed, or NULL.
static const char* start(Exchange* exchange, ClapGui* gui) {
  const EditorHost host = {exchange, write_control, touch_control, send_file, send_midi};
  const char* const failure =
      editor_window_init(&gui->window, description_find(exchange->info->uri), host);
  if (failure) {
    return failure;
  }
  exchange->feed = exchange->feed ? exchange->feed : calloc(QUEUE_SLOTS, sizeof(FeedMessage));
  if (!exchange->feed) {
    return "out of memory";
  }
  const clap_host_timer_support_t* const timers =
      exchange->host->get_extension(exchange->host, CLAP_EXT_TIMER_SUPPORT);
  if (!timers || !timers->register_timer(exchange->host, TIMER_MS, &gui->timer)) {
    return "the host has no timer";
  }
  gui->timers = timers;
  editor_window_scale(&gui->window, (double)NAN);
  for (size_t slot = 0; slot < MAX_CONTROLS; ++slot) {
    gui->shown[slot] = NAN;
  }
  for (unsigned entry = 0; queue_front(&exchange->feed_queue, &entry);) {
    queue_pop(&exchange->feed_queue); // It was for an earlier window
  }
  exchange->has_file_news = exchange->file != NULL;
  return NULL;
}

static bool create(const clap_plugin_t* plugin, const char* api, bool is_floating) {
  Exchange* const exchange = plugin->plugin_data;
  if (exchange->editor || !is_api_supported(plugin, api, is_floating)) {
    return false;
  }
  exchange->editor = calloc(1, sizeof(ClapGui));
  const char* const failure =
      exchange->editor ? start(exchange, exchange->editor) : "out of memory";
  if (failure) {
    fprintf(stderr, "%s cannot open its editor: %s\n", plugin->desc->name, failure);
    destroy(plugin);
  }
  return !failure;
}

static bool set_scale(const clap_plugin_t* plugin, double scale) {
  ClapGui* const gui = gui_of(plugin);
  const bool is_in_time = gui && !gui->is_open;
  if (is_in_time) {
    editor_window_scale(&gui->window, scale);
  }
  return is_in_time;
}

static bool get_size(const clap_plugin_t* plugin, uint32_t* width, uint32_t* height) {
  const ClapGui* const gui = gui_of(plugin);
  if (gui) {
    *width = (uint32_t)gui->window.plan.size.width;
    *height = (uint32_t)gui->window.plan.size.height;
  }
  return gui != NULL;
}

static bool can_resize(const clap_plugin_t* plugin) {
  (void)plugin;
  return true;
}

static bool get_resize_hints(const clap_plugin_t* plugin, clap_gui_resize_hints_t* hints) {
  (void)plugin;
  *hints =
      (clap_gui_resize_hints_t){.can_resize_horizontally = true, .can_resize_vertically = true};
  return true;
}

static bool adjust_size(const clap_plugin_t* plugin, uint32_t* width, uint32_t* height) {
  const ClapGui* const gui = gui_of(plugin);
  if (gui) {
    *width = (uint32_t)clamp(*width, gui->window.plan.min_size.width, MAX_PIXELS);
    *height = (uint32_t)clamp(*height, gui->window.plan.min_size.height, MAX_PIXELS);
  }
  return gui != NULL;
}

/// Once it is open, the window follows its parent's size by itself.
static bool set_size(const clap_plugin_t* plugin, uint32_t width, uint32_t height) {
  if (!adjust_size(plugin, &width, &height)) {
    return false;
  }
  gui_of(plugin)->window.plan.size = (Area){0, 0, (int)width, (int)height};
  return true;
}

static bool set_parent(const clap_plugin_t* plugin, const clap_window_t* parent) {
  ClapGui* const gui = gui_of(plugin);
  if (!gui || gui->is_open || !parent || !parent->x11) {
    return false;
  }
  gui->is_open = editor_window_open(&gui->window, parent->x11) != 0;
  ((Exchange*)plugin->plugin_data)->is_watched = gui->is_open;
  return gui->is_open;
}

static bool set_transient(const clap_plugin_t* plugin, const clap_window_t* window) {
  (void)plugin, (void)window;
  return false;
}

static void suggest_title(const clap_plugin_t* plugin, const char* title) {
  (void)plugin, (void)title;
}

static bool set_shown(const clap_plugin_t* plugin, bool is_shown) {
  ClapGui* const gui = gui_of(plugin);
  if (gui && gui->is_open) {
    editor_window_show(&gui->window, is_shown);
    ((Exchange*)plugin->plugin_data)->is_watched = is_shown;
  }
  return gui && gui->is_open;
}

static bool show(const clap_plugin_t* plugin) {
  return set_shown(plugin, true);
}

static bool hide(const clap_plugin_t* plugin) {
  return set_shown(plugin, false);
}

CLAP_EXPORT EditorExtension oscillade_editor_extension;

const void* oscillade_editor_extension(const char* release, const char* id) {
  static const clap_plugin_timer_support_t timer = {on_timer};
  static const clap_plugin_gui_t gui = {
      is_api_supported, get_preferred_api, create,           destroy,     set_scale,
      get_size,         can_resize,        get_resize_hints, adjust_size, set_size,
      set_parent,       set_transient,     suggest_title,    show,        hide};
  if (strcmp(release, RELEASE) != 0) {
    return NULL;
  }
  return strcmp(id, CLAP_EXT_GUI) == 0 ? (const void*)&gui : &timer;
}
