// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A connection to the X server that cannot end the host.
//
// By default Xlib exits on any error, and XSetErrorHandler() would change that for the host and for
// every other plugin too. The hook that decodes an error belongs to one connection, and can drop
// it.

#include "window/x11.h"

#include <X11/Xlibint.h>
#include <poll.h>

static Bool drop_error(Display* display, XErrorEvent* error, xError* wire) {
  (void)display, (void)error, (void)wire;
  return False;
}

Display* x11_connect(void) {
  Display* const display = XOpenDisplay(NULL);
  for (int code = 1; display && code <= LastExtensionError; ++code) {
    XESetWireToError(display, code, drop_error);
  }
  return display;
}

bool x11_is_connected(Display* display) {
  struct pollfd socket = {.fd = ConnectionNumber(display)};
  if (poll(&socket, 1, 0) > 0) {
    display->flags |= XlibDisplayIOError; // Xlib then sends nothing more, and can still free it
  }
  return !(display->flags & XlibDisplayIOError);
}
