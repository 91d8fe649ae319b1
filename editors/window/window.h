// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A window inside the host's, which shows pixels and reports input. Nothing else in the editors
// knows the window system. Each window has a connection of its own, and touches no global state.

#pragma once

#include "window/input.h"

#include <stddef.h>
#include <stdint.h>

typedef struct NativeWindow NativeWindow;

typedef struct {
  const char* title;
  uintptr_t parent; ///< With 0, it stands alone, and is hidden at first
  Area size;
  Area min_size;
  bool takes_files;
} WindowPlan;

typedef struct {
  void* context;
  bool (*input)(void* context, const InputEvent* input); ///< An unwanted key goes on to the host
  void (*resize)(void* context, int width, int height);
  void (*expose)(void* context);
} WindowListener;

/// NULL if there is no display.
NativeWindow* window_connect(void);
void window_free(NativeWindow* window);

/// The desktop's setting: 1 at 96 dots an inch.
double window_desktop_scale(const NativeWindow* window);
Area window_screen(const NativeWindow* window);

/// Returns the system's handle of the window, or 0.
uintptr_t window_open(NativeWindow* window, const WindowPlan* plan);

void window_show(NativeWindow* window, bool is_shown);

/// Reports what has happened, without waiting. Returns false if the window is closed or gone.
bool window_poll(NativeWindow* window, const WindowListener* listener);

/// Moves what is shown, which spares sending it again.
void window_shift(NativeWindow* window, Shift shift);

void window_present(NativeWindow* window, Pixels pixels, const Area* areas, size_t count);
void window_set_pointer(NativeWindow* window, Pointer pointer);

/// Takes the keyboard from the host, or gives it back.
void window_hold_keyboard(NativeWindow* window, bool is_held);
