// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// An editor with no window, a host that notes what it is told, and a user's hands.
// Places are in points. Drivers live in the pool.

#pragma once

#include "check.h"
#include "editor/editor.h"
#include "panels/panels.h"
#include "pool.h"

enum { MAX_PORTS = 64, MAX_MESSAGES = 256 };

typedef struct {
  Editor* editor;
  const Description* plugin;
  double now;

  // By port. A write outside a touch fails the test.
  float written[MAX_PORTS];
  int writes[MAX_PORTS];
  int touches[MAX_PORTS];
  bool is_touched[MAX_PORTS];

  char file_sent[FILE_PATH_BYTES];
  uint8_t messages[MAX_MESSAGES][3]; ///< Of MIDI
  size_t message_count;
} Driver;

/// Loops over every plugin, and names it as the case in hand.
#define FOR_EACH_PLUGIN(plugin)                                                                    \
  for (const Description*(plugin) = descriptions;                                                  \
       (plugin) < descriptions + description_count && (check_case("%s", (plugin)->name), true);    \
       ++(plugin))

#define FOR_EACH_WIDGET(widget, driver)                                                            \
  for (const Widget*(widget) = (driver)->editor->form.layout.widgets;                              \
       (widget) <                                                                                  \
           (driver)->editor->form.layout.widgets + (driver)->editor->form.layout.widget_count &&   \
       (check_case("%s, %s", (driver)->plugin->name, (widget)->name), true);                       \
       ++(widget))

/// Unlike assert_true(), it names the case in hand.
#define assert_holds(rule) check_range((rule) ? 1 : 0, 1, 1, #rule, __FILE__, __LINE__)

/// NULL if this build has no such plugin.
const Description* plugin_called(const char* name);

Driver* driver_new(const Description* plugin, double scale);

/// Fails the test if there is none.
const Widget* driver_widget(const Driver* driver, const char* symbol);
double driver_value(const Driver* driver, const char* symbol);
int driver_total_writes(const Driver* driver);

/// As the host.
void driver_set(Driver* driver, const char* symbol, double value);

/// Lets time pass, 25 steps to a second.
void driver_wait(Driver* driver, double seconds);

/// Returns the number of pixels that were drawn.
long driver_paint(Driver* driver);

void driver_pointer(Driver* driver, InputEvent input);
void driver_click(Driver* driver, Box box);
void driver_drag(Driver* driver, Box from, double right, double up, bool shift);

/// Returns whether the editor kept the key.
bool driver_key(Driver* driver, KeyName key);

/// Presses a key for each character of the UTF-8.
void driver_text(Driver* driver, const char* text);

/// Clicks the control's value, types, and presses Enter.
void driver_type(Driver* driver, const char* symbol, const char* text);

/// A file with some length, channels and curves.
FileStatus* file_playing(const char* path);
