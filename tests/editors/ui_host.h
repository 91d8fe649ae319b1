// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The least of hosts for the editors' binary, which it loads anew for each editor.

#pragma once

#include "desktop.h"

#include <lv2/atom/atom.h>
#include <lv2/ui/ui.h>

typedef struct {
  void* library;
  const LV2UI_Descriptor* descriptor;
  LV2UI_Handle handle; ///< NULL if it refused to open
  Window window;
  int writes;
  char logged[256];
  union {
    LV2_Atom atom; ///< The last that it wrote
    uint64_t room[1024];
  } message;
} Ui;

// For a group of tests: a scratch folder, and a desktop whose pointer is out of the way.
int ui_desktop_enter(void** state);
int ui_desktop_leave(void** state);

/// Of this process, to find any that an editor leaves open.
int open_descriptors(void);

/// A mapped window at the top of the desktop.
Window ui_parent_new(int width, int height);

/// With a scale of 0, it names none. The result is pooled, but is to be closed.
Ui* ui_open(const Description* plugin, Window parent, float scale);
void ui_close(Ui* ui);

/// Returns whether it is still open.
bool ui_idle(Ui* ui);

void ui_set(Ui* ui, uint32_t port, float value);

/// Gives it idle time until the window shows all of the reference.
void ui_await(Ui* ui, Driver* reference);
