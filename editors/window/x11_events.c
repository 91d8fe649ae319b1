// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Turns X events into input, and shares the keyboard with the host.

#include "base/utf8.h"
#include "window/x11.h"

#include <X11/Xutil.h>
#include <X11/keysym.h>

static Window present_focus(const NativeWindow* window) {
  Window focus = None;
  int revert_to = 0;
  XGetInputFocus(window->display, &focus, &revert_to);
  return focus;
}

void window_hold_keyboard(NativeWindow* window, bool is_held) {
  if (is_held == window->holds_keyboard || !window->id) {
    return;
  }
  window->holds_keyboard = is_held;
  const Window focus = present_focus(window);
  if (is_held && focus != window->id) {
    window->host_focus = focus;
    XSetInputFocus(window->display, window->id, RevertToParent, CurrentTime);
  } else if (!is_held && focus == window->id && window->host_focus != None) {
    XSetInputFocus(window->display, window->host_focus, RevertToParent, CurrentTime);
  }
}

/// Sends a key to where it would have gone. One that the host has itself sent would only come back.
static void forward_key(NativeWindow* window, XKeyEvent key) {
  const Window focus = window->holds_keyboard ? window->host_focus : present_focus(window);
  const Window host = focus > PointerRoot && focus != window->id ? focus : window->parent;
  if (host && !key.send_event) {
    window->forwarded_key = key.type == KeyPress ? key.keycode : 0;
    key.window = host;
    key.subwindow = None;
    XSendEvent(window->display, host, False, NoEventMask, &(XEvent){.xkey = key});
  }
}

static KeyName key_of(KeySym symbol) {
  static const struct {
    KeySym main;
    KeySym other;
    KeyName key;
  } keys[] = {
      {XK_Tab, XK_ISO_Left_Tab, KEY_TAB},
      {XK_Return, XK_KP_Enter, KEY_ENTER},
      {XK_Escape, XK_Escape, KEY_ESCAPE},
      {XK_BackSpace, XK_BackSpace, KEY_BACKSPACE},
      {XK_Delete, XK_KP_Delete, KEY_DELETE},
      {XK_Left, XK_KP_Left, KEY_LEFT},
      {XK_Right, XK_KP_Right, KEY_RIGHT},
      {XK_Up, XK_KP_Up, KEY_UP},
      {XK_Down, XK_KP_Down, KEY_DOWN},
      {XK_Page_Up, XK_KP_Page_Up, KEY_PAGE_UP},
      {XK_Page_Down, XK_KP_Page_Down, KEY_PAGE_DOWN},
      {XK_Home, XK_KP_Home, KEY_HOME},
      {XK_End, XK_KP_End, KEY_END},
  };
  for (size_t i = 0; i < sizeof(keys) / sizeof(keys[0]); ++i) {
    if (symbol == keys[i].main || symbol == keys[i].other) {
      return keys[i].key;
    }
  }
  return KEY_OTHER;
}

static InputEvent input_at(InputKind kind, int x, int y, unsigned state, Time time) {
  return (InputEvent){.kind = kind,
                      .x = x,
                      .y = y,
                      .seconds = 0.001 * (double)time,
                      .shift = state & ShiftMask,
                      .control = state & ControlMask};
}

/// 0 if the key types nothing. Latin-1 and Unicode symbols hold their character in any locale, and
/// with Ctrl too. The older symbols of other scripts come as the locale's text.
static uint32_t character_of(KeySym symbol, const char* text) {
  enum { UNICODE_SYMBOLS = 0x1000000, CHARACTERS = 0x110000 };
  uint32_t character = 0;
  if (symbol <= XK_ydiaeresis || symbol - UNICODE_SYMBOLS < CHARACTERS) {
    character = (uint32_t)symbol % UNICODE_SYMBOLS;
  } else if (utf8_decode(text, UTF8_MAX_BYTES, &character) == 0) {
    return 0;
  }
  return utf8_is_control(character) ? 0 : character;
}

static void press_key(NativeWindow* window, XKeyEvent* event, const WindowListener* listener) {
  char text[8] = "";
  KeySym symbol = NoSymbol;
  XLookupString(event, text, sizeof(text) - 1, &symbol, NULL);
  InputEvent input = input_at(INPUT_KEY, event->x, event->y, event->state, event->time);
  input.key = key_of(symbol);
  input.character = character_of(symbol, text);
  if (input.key == KEY_OTHER && input.character) {
    input.key = KEY_CHARACTER;
  }
  if ((event->state & (Mod1Mask | Mod4Mask)) || !listener->input(listener->context, &input)) {
    forward_key(window, *event);
  }
}

static void use_button(const XButtonEvent* event, const WindowListener* listener) {
  const bool is_press = event->type == ButtonPress;
  InputEvent input = input_at(is_press ? INPUT_PRESS : INPUT_RELEASE, event->x, event->y,
                              event->state, event->time);
  if (is_press && (event->button == Button4 || event->button == Button5)) {
    input.kind = INPUT_WHEEL;
    input.notches = event->button == Button4 ? 1 : -1;
  } else if (event->button != Button1) {
    return;
  }
  listener->input(listener->context, &input);
}

static void cross(const XCrossingEvent* event, const WindowListener* listener) {
  // A window manager's grab makes the pointer seem to leave at each click.
  if (event->mode != NotifyGrab) {
    const InputEvent input = input_at(event->type == EnterNotify ? INPUT_MOVE : INPUT_LEAVE,
                                      event->x, event->y, event->state, event->time);
    listener->input(listener->context, &input);
  }
}

static bool is_same_size(Area a, Area b) {
  return a.width == b.width && a.height == b.height;
}

/// Some hosts resize only the parent. Under GDK_SCALE, Gtk's give this window its size in points.
static void configure(NativeWindow* window, const XConfigureEvent* event) {
  const Area size = {0, 0, event->width, event->height};
  const Area outer = window->parent_size;
  bool fills_parent = false;
  if (event->window == window->id) {
    const int factor = outer.width / size.width;
    fills_parent =
        factor >= 2 && is_same_size(outer, (Area){0, 0, factor * size.width, factor * size.height});
    window->size = size;
  } else {
    fills_parent = !is_same_size(size, outer) && size.width > 1 && size.height > 1;
    window->parent_size = size;
  }
  if (fills_parent) {
    XResizeWindow(window->display, window->id, (unsigned)window->parent_size.width,
                  (unsigned)window->parent_size.height);
  }
}

static void handle(NativeWindow* window, XEvent* event, const WindowListener* listener) {
  switch (event->type) {
  case Expose:
    x11_drop_offer(window);
    listener->expose(listener->context);
    break;
  case GraphicsExpose: // A shift took pixels from a part that is covered
    listener->expose(listener->context);
    break;
  case ConfigureNotify:
    configure(window, &event->xconfigure);
    break;
  case DestroyNotify:
    window->id = event->xdestroywindow.window == window->id ? None : window->id;
    break;
  case MotionNotify: {
    const XMotionEvent* const move = &event->xmotion;
    const InputEvent input = input_at(INPUT_MOVE, move->x, move->y, move->state, move->time);
    listener->input(listener->context, &input);
    break;
  }
  case ButtonPress:
  case ButtonRelease:
    use_button(&event->xbutton, listener);
    break;
  case EnterNotify:
  case LeaveNotify:
    cross(&event->xcrossing, listener);
    break;
  case KeyPress:
    press_key(window, &event->xkey, listener);
    break;
  case KeyRelease:
    if (event->xkey.keycode == window->forwarded_key) {
      forward_key(window, event->xkey);
    }
    break;
  case MappingNotify:
    XRefreshKeyboardMapping(&event->xmapping);
    break;
  case FocusOut:
    if (window->holds_keyboard && present_focus(window) != window->id) {
      window->holds_keyboard = false;
      listener->input(listener->context, &(InputEvent){.kind = INPUT_KEYBOARD_LOST});
    }
    break;
  case UnmapNotify: // No release will come for a drag
    listener->input(listener->context, &(InputEvent){.kind = INPUT_RELEASE, .x = -1.0, .y = -1.0});
    break;
  case ClientMessage:
    window->is_closed |= event->xclient.message_type == window->atoms[ATOM_WM_PROTOCOLS] &&
                         (Atom)event->xclient.data.l[0] == window->atoms[ATOM_WM_DELETE_WINDOW];
    x11_drop_message(window, &event->xclient);
    break;
  case SelectionNotify:
    x11_drop_receive(window, &event->xselection, listener);
    break;
  default:
    break;
  }
}

bool window_poll(NativeWindow* window, const WindowListener* listener) {
  if (!x11_is_connected(window->display)) {
    window->id = None;
  }
  const Area size = window->size;
  while (window->id && XPending(window->display) > 0) {
    XEvent event;
    XNextEvent(window->display, &event);
    handle(window, &event, listener);
  }
  if (!is_same_size(size, window->size)) {
    listener->resize(listener->context, window->size.width, window->size.height);
  }
  return window->id && !window->is_closed;
}
