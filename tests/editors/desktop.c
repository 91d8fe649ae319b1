// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Runs Xvfb, Openbox and xdotool, and reads windows back through Xlib.

#include "desktop.h"

#include "child.h"
#include "scratch.h"

#include <X11/Xutil.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static pid_t server;
static pid_t manager;
static Display* display;

static int ignore_error(Display* connection, XErrorEvent* error) {
  (void)connection, (void)error;
  return 0;
}

/// For requests about other programs' windows, which may go at any time. Afterwards an error ends
/// the process again, as it does in a host that has set no handler.
static void tolerate_errors(bool is_tolerant) {
  XSync(display, False);
  XSetErrorHandler(is_tolerant ? ignore_error : NULL);
}

pid_t desktop_start(void) {
  static const char script[] =
      "exec Xvfb -displayfd 3 -screen 0 2400x1800x24 -nolisten tcp -noreset 3>display\n";
  unlink("display");
  scratch_write("xvfb.sh", script, strlen(script));
  server = child_start("sh", "xvfb.sh", "xvfb.log");
  AWAIT(scratch_has_text("display", "\n"));
  const Contents number = scratch_read("display");
  char name[24];
  snprintf(name, sizeof(name), ":%ld", strtol(number.bytes, NULL, 10));
  free(number.bytes);
  setenv("DISPLAY", name, true);
  display = XOpenDisplay(name);
  assert_non_null(display);
  return server;
}

void desktop_manage(void) {
  manager = child_start("openbox", "--sm-disable", "openbox.log");
  AWAIT(XGetSelectionOwner(display, XInternAtom(display, "WM_S0", False)) != None);
}

void desktop_stop(void) {
  if (manager) {
    child_stop(manager, SIGKILL);
  }
  if (display) {
    XCloseDisplay(display);
  }
  if (server) {
    child_stop(server, SIGTERM);
  }
  server = manager = 0;
  display = NULL;
  unsetenv("DISPLAY");
}

Display* desktop_display(void) {
  return display;
}

static bool is_viewable(Window window) {
  XWindowAttributes attributes;
  return XGetWindowAttributes(display, window, &attributes) && attributes.map_state == IsViewable;
}

static Window find_under(Window window, const char* name) { // NOLINT(misc-no-recursion)
  if (!is_viewable(window)) {
    return None;
  }
  char* own_name = NULL;
  XFetchName(display, window, &own_name);
  Window found = own_name && strcmp(own_name, name) == 0 ? window : None;
  XFree(own_name);
  Window other = None;
  Window* children = NULL;
  unsigned count = 0;
  XQueryTree(display, window, &other, &other, &children, &count);
  for (unsigned i = 0; i < count && !found; ++i) {
    found = find_under(children[i], name);
  }
  XFree(children);
  return found;
}

Window desktop_find(const char* name) {
  tolerate_errors(true);
  const Window found = find_under(DefaultRootWindow(display), name);
  tolerate_errors(false);
  return found;
}

/// Of the windows above it, the manager heeds the one that it knows.
static void ask_manager(Window window, const char* message) {
  enum { FROM_A_PAGER = 2 };
  const Window root = DefaultRootWindow(display);
  XEvent request = {.xclient = {ClientMessage, .message_type = XInternAtom(display, message, False),
                                .format = 32, .data.l = {FROM_A_PAGER}}};
  tolerate_errors(true);
  while (window != root && window != None) {
    request.xclient.window = window;
    window = None;
    Window* children = NULL;
    XQueryTree(display, request.xclient.window, &(Window){0}, &window, &children, &(unsigned){0});
    XFree(children);
    XSendEvent(display, root, False, SubstructureRedirectMask, &request);
  }
  tolerate_errors(false);
}

void desktop_activate(Window window) {
  ask_manager(window, "_NET_ACTIVE_WINDOW");
}

void desktop_close(Window window) {
  ask_manager(window, "_NET_CLOSE_WINDOW");
}

/// The first window or atom in a property, or None.
static XID first_in_property(Window window, const char* name) {
  unsigned char* data = NULL;
  unsigned long count = 0;
  XGetWindowProperty(display, window, XInternAtom(display, name, False), 0, 1, False,
                     AnyPropertyType, &(Atom){0}, &(int){0}, &count, &(unsigned long){0}, &data);
  XID first = None;
  if (count > 0) {
    memcpy(&first, data, sizeof(first));
  }
  XFree(data);
  return first;
}

Window desktop_first_window(void) {
  return first_in_property(DefaultRootWindow(display), "_NET_CLIENT_LIST");
}

bool desktop_shows_menu(void) {
  const Atom menu = XInternAtom(display, "_NET_WM_WINDOW_TYPE_POPUP_MENU", False);
  const Atom dropdown = XInternAtom(display, "_NET_WM_WINDOW_TYPE_DROPDOWN_MENU", False);
  Window* windows = NULL;
  unsigned count = 0;
  bool is_shown = false;
  tolerate_errors(true);
  XQueryTree(display, DefaultRootWindow(display), &(Window){0}, &(Window){0}, &windows, &count);
  for (unsigned i = 0; i < count && !is_shown; ++i) {
    const Atom type = first_in_property(windows[i], "_NET_WM_WINDOW_TYPE");
    is_shown = (type == menu || type == dropdown) && is_viewable(windows[i]);
  }
  XFree(windows);
  tolerate_errors(false);
  return is_shown;
}

bool desktop_has_focus(Window window) {
  Window focus = None;
  XGetInputFocus(display, &focus, &(int){0});
  return focus == window;
}

Area desktop_size(Window window) {
  XWindowAttributes attributes;
  XGetWindowAttributes(display, window, &attributes);
  return (Area){0, 0, attributes.width, attributes.height};
}

bool desktop_shows(Window window, Driver* expected, const Box* part) {
  const Area size = desktop_size(window);
  editor_resize(expected->editor, size.width, size.height);
  driver_wait(expected, 0.16);
  driver_paint(expected);
  const Pixels pixels = editor_pixels(expected->editor);
  const double scale = expected->editor->frame.scale;
  const Area area = {(int)(part->x * scale), (int)(part->y * scale), (int)(part->width * scale),
                     (int)(part->height * scale)};
  tolerate_errors(true);
  XImage* const image = XGetImage(display, window, area.x, area.y, (unsigned)area.width,
                                  (unsigned)area.height, AllPlanes, ZPixmap);
  tolerate_errors(false);
  bool is_alike = image != NULL;
  for (long y = 0; is_alike && y < area.height; ++y) {
    const unsigned char* const row = pixels.bytes + 4 * ((area.y + y) * pixels.width + area.x);
    const unsigned char* const seen = (const unsigned char*)image->data + y * image->bytes_per_line;
    for (int i = 0; i < 4 * area.width; ++i) {
      is_alike = is_alike && (i % 4 == 3 || row[i] == seen[i]);
    }
  }
  if (image) {
    XDestroyImage(image);
  }
  return is_alike;
}

bool desktop_has_opened(Window window, Driver* expected) {
  const Box title = bar_layout(&expected->editor->form.layout).parts[BAR_TITLE];
  return desktop_shows(window, expected, &title) && expected->editor->frame.scale >= 1.0;
}

void xdotool(const char* format, ...) {
  char words[256];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(words, sizeof(words), format, arguments);
  va_end(arguments);
  assert_int_equal(child_wait(child_start("xdotool", words, "xdotool.log")), 0);
}

void desktop_point_at(Window window, const Driver* driver, Box box) {
  const double scale = driver->editor->frame.scale;
  XWarpPointer(display, None, window, 0, 0, 0, 0, (int)(scale * box_centre_x(box)),
               (int)(scale * box_centre_y(box)));
  XSync(display, False);
}

void desktop_raise_knob(Window window, Driver* driver, const char* symbol, int pixels) {
  const Widget* const knob = driver_widget(driver, symbol);
  const Box dial = widget_body_box(knob);
  desktop_point_at(window, driver, dial);
  xdotool("mousedown 1 mousemove_relative -- 0 %d", -pixels);
  driver_drag(driver, dial, 0.0, pixels / driver->editor->frame.scale, false);
  const Box value = widget_value_box(knob);
  AWAIT(desktop_shows(window, driver, &value));
}
