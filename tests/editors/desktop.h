// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A private X server, and a look at what is on it.

#pragma once

#include "driver.h"

#include <X11/Xlib.h>
#include <sys/types.h>

/// Starts Xvfb in the working folder, and points DISPLAY at it. Returns its process.
pid_t desktop_start(void);

/// Adds a window manager, as real hosts expect one.
void desktop_manage(void);

/// Ends both. It does nothing if they do not run.
void desktop_stop(void);

/// The test's own connection.
Display* desktop_display(void);

/// The window with exactly this name that can be seen, or 0.
Window desktop_find(const char* name);

// These ask the window manager, about the host's window around this one.
void desktop_activate(Window window);
void desktop_close(Window window);

/// Of those that the window manager has, or 0.
Window desktop_first_window(void);

/// Whether a toolkit has a menu open.
bool desktop_shows_menu(void);

bool desktop_has_focus(Window window);

Area desktop_size(Window window);

/// Whether a part of the window is, pixel for pixel, that of the driver's editor at the same size.
bool desktop_shows(Window window, Driver* expected, const Box* part);

/// Whether it shows the title, and at its full size: Gtk begins with a smaller one, and the driver
/// would then aim at the wrong places.
bool desktop_has_opened(Window window, Driver* expected);

/// Runs xdotool, whose words are separated by blanks.
__attribute__((format(printf, 1, 2))) void xdotool(const char* format, ...);

/// Brings the pointer to the middle of a box of the driver's editor, which has the window's size.
void desktop_point_at(Window window, const Driver* driver, Box box);

/// Drags a knob up, in the window and in the driver, and waits until both show the same value.
/// The real button stays down.
void desktop_raise_knob(Window window, Driver* driver, const char* symbol, int pixels);
