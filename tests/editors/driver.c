// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Feeds input straight to an editor, on a clock of its own.

#include "driver.h"

#include "base/utf8.h"

#include <stdio.h>
#include <string.h>

static void note_write(void* context, uint32_t port, float value) {
  Driver* const driver = context;
  assert_holds(driver->is_touched[port]);
  driver->written[port] = value;
  ++driver->writes[port];
}

static void note_touch(void* context, uint32_t port, bool is_held) {
  Driver* const driver = context;
  assert_holds(driver->is_touched[port] != is_held);
  driver->is_touched[port] = is_held;
  driver->touches[port] += is_held;
}

static bool note_file(void* context, const char* path) {
  snprintf(((Driver*)context)->file_sent, FILE_PATH_BYTES, "%s", path);
  return true;
}

static void note_midi(void* context, const uint8_t* bytes, uint32_t size) {
  Driver* const driver = context;
  assert_holds(size == sizeof(driver->messages[0]) && driver->message_count < MAX_MESSAGES);
  memcpy(driver->messages[driver->message_count++], bytes, size);
}

const Description* plugin_called(const char* name) {
  char uri[64];
  snprintf(uri, sizeof(uri), "urn:oscillade:%s", name);
  return description_find(uri);
}

static void free_editor(void* editor) {
  editor_free(editor);
}

Driver* driver_new(const Description* plugin, double scale) {
  Driver* const driver = pool_array(1, sizeof(*driver));
  const EditorHost host = {driver, note_write, note_touch, note_file, note_midi};
  driver->plugin = plugin;
  driver->editor = pool_keep(editor_new(plugin, panel_of(plugin), host), free_editor);
  const Box size = editor_natural_size(driver->editor);
  editor_resize(driver->editor, (int)lround(scale * size.width), (int)lround(scale * size.height));
  driver_wait(driver, 0.04);
  return driver;
}

const Widget* driver_widget(const Driver* driver, const char* symbol) {
  const Layout* const layout = &driver->editor->form.layout;
  for (size_t i = 0; i < layout->widget_count; ++i) {
    const Widget* const widget = &layout->widgets[i];
    if (strcmp(widget->control ? widget->control->symbol : widget->name, symbol) == 0) {
      return widget;
    }
  }
  fail_msg("the editor of %s has no %s", driver->plugin->name, symbol);
  return layout->widgets;
}

double driver_value(const Driver* driver, const char* symbol) {
  return scene_value(&driver->editor->form.scene, symbol);
}

int driver_total_writes(const Driver* driver) {
  int total = 0;
  for (int port = 0; port < MAX_PORTS; ++port) {
    total += driver->writes[port];
  }
  return total;
}

void driver_set(Driver* driver, const char* symbol, double value) {
  editor_set(driver->editor, description_control(driver->plugin, symbol)->port, (float)value);
}

void driver_wait(Driver* driver, double seconds) {
  for (long step = lround(25.0 * seconds); step > 0; --step) {
    driver->now += 0.04;
    editor_advance(driver->editor, driver->now);
  }
}

long driver_paint(Driver* driver) {
  Area areas[MAX_DAMAGED];
  long pixels = 0;
  editor_scroll(driver->editor, (Shift[MAX_SCROLLS]){0});
  for (size_t i = editor_paint(driver->editor, areas); i-- > 0;) {
    pixels += (long)areas[i].width * areas[i].height;
  }
  return pixels;
}

void driver_pointer(Driver* driver, InputEvent input) {
  input.x *= driver->editor->frame.scale;
  input.y *= driver->editor->frame.scale;
  input.seconds = driver->now;
  editor_input(driver->editor, &input);
}

void driver_click(Driver* driver, Box box) {
  driver_drag(driver, box, 0.0, 0.0, false);
}

void driver_drag(Driver* driver, Box from, double right, double up, bool shift) {
  enum { MOVES = 8 };
  InputEvent input = {INPUT_PRESS, box_centre_x(from), box_centre_y(from), .shift = shift};
  driver_pointer(driver, input);
  input.kind = INPUT_MOVE;
  for (int i = 0; i < MOVES; ++i) {
    input.x += right / MOVES;
    input.y -= up / MOVES;
    driver_pointer(driver, input);
  }
  input.kind = INPUT_RELEASE;
  driver_pointer(driver, input);
}

bool driver_key(Driver* driver, KeyName key) {
  return editor_input(driver->editor, &(InputEvent){INPUT_KEY, .key = key});
}

void driver_text(Driver* driver, const char* text) {
  while (*text) {
    InputEvent input = {INPUT_KEY, .key = KEY_CHARACTER};
    const size_t length = utf8_decode(text, UTF8_MAX_BYTES, &input.character);
    assert_holds(length > 0);
    text += length;
    editor_input(driver->editor, &input);
  }
}

void driver_type(Driver* driver, const char* symbol, const char* text) {
  driver_key(driver, KEY_ESCAPE);
  driver_click(driver, widget_value_box(driver_widget(driver, symbol)));
  driver_text(driver, text);
  driver_key(driver, KEY_ENTER);
}

FileStatus* file_playing(const char* path) {
  FileStatus* const file = pool_array(1, sizeof(*file));
  snprintf(file->path, sizeof(file->path), "%s", path);
  file->summary.channels = 4;
  file->summary.seconds = 59.0f;
  for (int i = 0; i < SUMMARY_POINTS; ++i) {
    file->summary.curves[0][i] = 1500.0f * expf(-0.03f * (float)i);
    file->summary.curves[1][i] = 9000.0f * expf(-0.03f * (float)i);
    file->summary.curves[2][i] = 0.7f;
  }
  return file;
}
