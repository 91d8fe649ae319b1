// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Takes a dropped file, by the XDND protocol.

#include "window/file_uri.h"
#include "window/x11.h"

#include <X11/Xatom.h>
#include <limits.h>

enum { XDND_VERSION = 5, MAX_LIST_WORDS = 4096 };

static void set_word(NativeWindow* window, Window on, AtomName name, Atom type,
                     unsigned long word) {
  XChangeProperty(window->display, on, window->atoms[name], type, 32, PropModeReplace,
                  (const unsigned char*)&word, 1);
}

/// Returns the property's data, for XFree(), or NULL.
static unsigned char* read_property(const NativeWindow* window, Window on, Atom property) {
  Atom type = None;
  int format = 0;
  unsigned long count = 0;
  unsigned long left = 0;
  unsigned char* data = NULL;
  XGetWindowProperty(window->display, on, property, 0, MAX_LIST_WORDS, False, AnyPropertyType,
                     &type, &format, &count, &left, &data);
  return data;
}

static bool has_property(const NativeWindow* window, Window on, AtomName name) {
  unsigned char* const data = read_property(window, on, window->atoms[name]);
  XFree(data);
  return data != NULL;
}

static Window top_window(const NativeWindow* window) {
  Window top = window->id;
  while (!has_property(window, top, ATOM_WM_STATE)) {
    Window root = None;
    Window parent = None;
    Window* children = NULL;
    unsigned count = 0;
    XQueryTree(window->display, top, &root, &parent, &children, &count);
    XFree(children);
    if (parent == root) {
      break;
    }
    top = parent;
  }
  return top;
}

/// Gtk's file managers look no deeper than the top window. Where that is little but a frame for
/// this one, its drops are sent here.
void x11_drop_offer(NativeWindow* window) {
  if (!window->drop.is_wanted || window->drop.is_offered) {
    return;
  }
  window->drop.is_offered = true;
  set_word(window, window->id, ATOM_XDND_AWARE, XA_ATOM, XDND_VERSION);
  const Window top = top_window(window);
  XWindowAttributes frame;
  if (top != window->id && XGetWindowAttributes(window->display, top, &frame) &&
      frame.width * frame.height < 2 * window->size.width * window->size.height &&
      !has_property(window, top, ATOM_XDND_PROXY)) {
    set_word(window, window->id, ATOM_XDND_PROXY, XA_WINDOW, window->id);
    set_word(window, top, ATOM_XDND_PROXY, XA_WINDOW, window->id);
    window->drop.host = top;
  }
}

void x11_drop_withdraw(NativeWindow* window) {
  if (window->drop.host) {
    XDeleteProperty(window->display, window->drop.host, window->atoms[ATOM_XDND_PROXY]);
  }
}

static void answer(NativeWindow* window, AtomName kind, bool accepts) {
  XEvent event = {.xclient = {.type = ClientMessage,
                              .window = window->drop.source,
                              .message_type = window->atoms[kind],
                              .format = 32,
                              .data.l = {(long)window->drop.target, accepts}}};
  event.xclient.data.l[kind == ATOM_XDND_STATUS ? 4 : 2] =
      accepts ? (long)window->atoms[ATOM_XDND_ACTION_COPY] : (long)None;
  XSendEvent(window->display, window->drop.source, False, NoEventMask, &event);
}

void x11_drop_message(NativeWindow* window, const XClientMessageEvent* message) {
  const Atom* const atoms = window->atoms;
  const bool is_drop = message->message_type == atoms[ATOM_XDND_DROP];
  if (!is_drop && message->message_type != atoms[ATOM_XDND_POSITION]) {
    return;
  }
  window->drop.source = (Window)message->data.l[0];
  window->drop.target = message->window;
  if (is_drop) {
    XConvertSelection(window->display, atoms[ATOM_XDND_SELECTION], atoms[ATOM_URI_LIST],
                      atoms[ATOM_XDND_SELECTION], window->id, (Time)message->data.l[2]);
  } else {
    answer(window, ATOM_XDND_STATUS, true);
  }
}

void x11_drop_receive(NativeWindow* window, const XSelectionEvent* event,
                      const WindowListener* listener) {
  if (!window->drop.source) {
    return;
  }
  // Xlib ends any property's data with a null.
  unsigned char* const list =
      event->property ? read_property(window, window->id, event->property) : NULL;
  char path[PATH_MAX];
  const bool is_file = list && file_uri_first_path((const char*)list, path, sizeof(path));
  XFree(list);
  answer(window, ATOM_XDND_FINISHED, is_file);
  window->drop.source = None;
  listener->input(listener->context,
                  &(InputEvent){.kind = INPUT_DROP, .path = is_file ? path : NULL});
}
