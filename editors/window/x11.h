// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The X11 window's insides, for the files of this folder.

#pragma once

#include "window/window.h"

#include <X11/Xlib.h>

typedef enum {
  ATOM_WM_PROTOCOLS,
  ATOM_WM_DELETE_WINDOW,
  ATOM_WM_STATE,
  ATOM_XDND_AWARE,
  ATOM_XDND_PROXY,
  ATOM_XDND_POSITION,
  ATOM_XDND_STATUS,
  ATOM_XDND_DROP,
  ATOM_XDND_FINISHED,
  ATOM_XDND_SELECTION,
  ATOM_XDND_ACTION_COPY,
  ATOM_URI_LIST,
  ATOM_COUNT,
} AtomName;

typedef struct {
  bool is_wanted;
  bool is_offered;
  Window host;   ///< The host's top window, while its drops are sent here
  Window source; ///< Of the drop in hand, like the next
  Window target;
} DropState;

struct NativeWindow {
  Display* display;
  Window id; ///< 0 once it is gone
  Window parent;
  GC context;
  Atom atoms[ATOM_COUNT];
  Cursor cursors[POINTER_SHAPES];
  Pointer pointer;
  Area size;
  Area parent_size;
  bool is_closed;

  bool holds_keyboard;
  Window host_focus; ///< Which had it before
  unsigned forwarded_key;
  DropState drop;
};

// x11_connection.c

/// A connection whose errors are ignored. NULL if there is no display.
Display* x11_connect(void);

/// Asks without reading, for Xlib ends the process when it finds a connection broken.
bool x11_is_connected(Display* display);

// x11_drop.c

/// Call once the window can be seen.
void x11_drop_offer(NativeWindow* window);
void x11_drop_withdraw(NativeWindow* window);
void x11_drop_message(NativeWindow* window, const XClientMessageEvent* message);
void x11_drop_receive(NativeWindow* window, const XSelectionEvent* event,
                      const WindowListener* listener);
