// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What a user does to an editor, in terms that are the same on any window system.

#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef enum {
  INPUT_MOVE,
  INPUT_PRESS,
  INPUT_RELEASE,
  INPUT_WHEEL,
  INPUT_LEAVE,
  INPUT_KEY,
  INPUT_KEYBOARD_LOST,
  INPUT_DROP,
} InputKind;

typedef enum {
  KEY_OTHER,
  KEY_CHARACTER,
  KEY_TAB,
  KEY_ENTER,
  KEY_ESCAPE,
  KEY_BACKSPACE,
  KEY_DELETE,
  KEY_LEFT,
  KEY_RIGHT,
  KEY_UP,
  KEY_DOWN,
  KEY_PAGE_UP,
  KEY_PAGE_DOWN,
  KEY_HOME,
  KEY_END,
} KeyName;

typedef struct {
  InputKind kind;
  double x; ///< In pixels, until the editor passes it on to its parts in points
  double y;
  double seconds; ///< On any clock, to tell a double click
  bool shift;
  bool control;
  int notches; ///< Of the wheel, upwards
  KeyName key;
  uint32_t character; ///< In Unicode, and no control code
  const char* path;   ///< Of a drop, or NULL if that was no file on this machine
} InputEvent;

/// Ctrl with a letter, which is given in lower case. Shift may be held too.
static inline bool input_is_shortcut(const InputEvent* input, char letter) {
  return input->control && (input->character | 0x20U) == (uint32_t)letter;
}

typedef enum { POINTER_ARROW, POINTER_HAND, POINTER_UP_DOWN, POINTER_TEXT, POINTER_SHAPES } Pointer;

/// In pixels.
typedef struct {
  int x;
  int y;
  int width;
  int height;
} Area;

/// The pixels in an area move to the left. Those at its right end stay, and are to be drawn over.
typedef struct {
  Area area;
  int pixels;
} Shift;

/// Rows of 0x00RRGGBB, with no gaps.
typedef struct {
  unsigned char* bytes;
  int width;
  int height;
} Pixels;
