// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Makes the window, and shows pixels in it.

#include "text/number.h"
#include "window/x11.h"

#include <X11/Xutil.h>
#include <X11/cursorfont.h>
#include <stdlib.h>
#include <string.h>

enum { DEPTH = 24, BACKGROUND = 0x14181D };

NativeWindow* window_connect(void) {
  NativeWindow* const window = calloc(1, sizeof(*window));
  Display* const display = window ? x11_connect() : NULL;
  if (!display) {
    free(window);
    return NULL;
  }
  window->display = display;
  char* names[ATOM_COUNT] = {
      (char[]){"WM_PROTOCOLS"},  (char[]){"WM_DELETE_WINDOW"}, (char[]){"WM_STATE"},
      (char[]){"XdndAware"},     (char[]){"XdndProxy"},        (char[]){"XdndPosition"},
      (char[]){"XdndStatus"},    (char[]){"XdndDrop"},         (char[]){"XdndFinished"},
      (char[]){"XdndSelection"}, (char[]){"XdndActionCopy"},   (char[]){"text/uri-list"}};
  XInternAtoms(window->display, names, ATOM_COUNT, False, window->atoms);
  return window;
}

/// The server frees all that a connection has made when that closes.
void window_free(NativeWindow* window) {
  if (!window) {
    return;
  }
  if (x11_is_connected(window->display)) {
    window_hold_keyboard(window, false);
    x11_drop_withdraw(window);
  }
  if (window->context) {
    XFreeGC(window->display, window->context);
  }
  XCloseDisplay(window->display);
  free(window);
}

double window_desktop_scale(const NativeWindow* window) {
  static const char key[] = "Xft.dpi:";
  const char* const resources = XResourceManagerString(window->display);
  const char* setting = resources ? strstr(resources, key) : NULL;
  double dpi = 96.0;
  if (setting) {
    setting += strlen(key);
    setting += strspn(setting, " \t");
    number_scan(&setting, &dpi);
  }
  return dpi / 96.0;
}

Area window_screen(const NativeWindow* window) {
  const int screen = DefaultScreen(window->display);
  return (Area){0, 0, DisplayWidth(window->display, screen),
                DisplayHeight(window->display, screen)};
}

static void describe(NativeWindow* window, const WindowPlan* plan) {
  XSizeHints hints = {.flags = PSize | PMinSize | PBaseSize,
                      .width = plan->size.width,
                      .height = plan->size.height,
                      .base_width = plan->size.width,
                      .base_height = plan->size.height,
                      .min_width = plan->min_size.width,
                      .min_height = plan->min_size.height};
  XSetWMNormalHints(window->display, window->id, &hints);
  XStoreName(window->display, window->id, plan->title);
  XSetWMProtocols(window->display, window->id, &window->atoms[ATOM_WM_DELETE_WINDOW], 1);
}

uintptr_t window_open(NativeWindow* window, const WindowPlan* plan) {
  Display* const display = window->display;
  const Window parent = plan->parent ? (Window)plan->parent : DefaultRootWindow(display);
  XWindowAttributes outer;
  XVisualInfo visual;
  if (!XGetWindowAttributes(display, parent, &outer) ||
      !XMatchVisualInfo(display, XScreenNumberOfScreen(outer.screen), DEPTH, TrueColor, &visual)) {
    return 0;
  }
  // With a visual of its own, it fits in a parent of any depth.
  XSetWindowAttributes attributes = {
      .background_pixel = BACKGROUND,
      .bit_gravity = NorthWestGravity,
      .colormap = XCreateColormap(display, outer.root, visual.visual, AllocNone),
      .event_mask = ExposureMask | StructureNotifyMask | PointerMotionMask | ButtonPressMask |
                    ButtonReleaseMask | EnterWindowMask | LeaveWindowMask | KeyPressMask |
                    KeyReleaseMask | FocusChangeMask,
  };
  window->id = XCreateWindow(display, parent, 0, 0, (unsigned)plan->size.width,
                             (unsigned)plan->size.height, 0, DEPTH, InputOutput, visual.visual,
                             CWBackPixel | CWBorderPixel | CWBitGravity | CWColormap | CWEventMask,
                             &attributes);
  window->context = XCreateGC(display, window->id, 0, NULL);
  window->size = plan->size;
  window->drop.is_wanted = plan->takes_files;
  describe(window, plan);
  if (parent != outer.root) {
    window->parent = parent;
    window->parent_size = (Area){0, 0, outer.width, outer.height};
    XSelectInput(display, parent, StructureNotifyMask);
  }
  if (plan->parent) {
    XMapWindow(display, window->id);
  }
  XSync(display, False); // The host is about to use it, on another connection
  return window->context ? window->id : 0;
}

void window_show(NativeWindow* window, bool is_shown) {
  if (window->id && x11_is_connected(window->display)) {
    (is_shown ? XMapRaised : XUnmapWindow)(window->display, window->id);
    XFlush(window->display);
    window->is_closed = false;
  }
}

void window_shift(NativeWindow* window, Shift shift) {
  const Area area = shift.area;
  if (window->id) {
    XCopyArea(window->display, window->id, window->id, window->context, area.x + shift.pixels,
              area.y, (unsigned)(area.width - shift.pixels), (unsigned)area.height, area.x, area.y);
  }
}

void window_present(NativeWindow* window, Pixels pixels, const Area* areas, size_t count) {
  const int byte_order = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? LSBFirst : MSBFirst;
  XImage image = {.width = pixels.width,
                  .height = pixels.height,
                  .format = ZPixmap,
                  .data = (char*)pixels.bytes,
                  .byte_order = byte_order,
                  .bitmap_unit = 32,
                  .bitmap_bit_order = byte_order,
                  .bitmap_pad = 32,
                  .depth = DEPTH,
                  .bits_per_pixel = 32};
  if (count > 0 && pixels.bytes && window->id && XInitImage(&image)) {
    for (const Area* area = areas; area < areas + count; ++area) {
      XPutImage(window->display, window->id, window->context, &image, area->x, area->y, area->x,
                area->y, (unsigned)area->width, (unsigned)area->height);
    }
  }
  XFlush(window->display);
}

void window_set_pointer(NativeWindow* window, Pointer pointer) {
  static const unsigned shapes[POINTER_SHAPES] = {XC_left_ptr, XC_hand2, XC_sb_v_double_arrow,
                                                  XC_xterm};
  if (pointer != window->pointer && window->id) {
    if (!window->cursors[pointer]) {
      window->cursors[pointer] = XCreateFontCursor(window->display, shapes[pointer]);
    }
    XDefineCursor(window->display, window->id, window->cursors[pointer]);
    window->pointer = pointer;
  }
}
