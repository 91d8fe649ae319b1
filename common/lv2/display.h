// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The inline display of Ardour and Carla: a small picture that the host asks for from its own
// thread.

#pragma once

#include "lv2/plugin.h"

#include <lv2/core/lv2.h>
#include <stdatomic.h>

// The extension has no header among LV2's own. These are its names and layouts.

#define DISPLAY_QUEUE_URI "http://harrisonconsoles.com/lv2/inlinedisplay#queue_draw"
#define DISPLAY_INTERFACE_URI "http://harrisonconsoles.com/lv2/inlinedisplay#interface"

typedef struct {
  void* handle;
  void (*queue_draw)(void* handle);
} DisplayQueue;

typedef struct {
  unsigned char* data;
  int width;
  int height;
  int stride;
} DisplaySurface;

typedef struct {
  DisplaySurface* (*render)(LV2_Handle instance, uint32_t most_width, uint32_t most_height);
} DisplayInterface;

/// Three views pass between the threads without a lock: each thread holds one, and swaps it for
/// the spare.
typedef struct {
  DisplayQueue queue; ///< Zeroed if the host shows no display
  const PluginType* type;
  double rate;
  View views[3];
  atomic_uint spare;

  // The audio thread's own
  unsigned writing;
  uint32_t frames_to_update;
  View latest;
  Scope scope;

  // The drawing thread's own
  unsigned reading;
  Canvas canvas;
  DisplaySurface surface;
} Display;

/// `queue` may be NULL.
void display_init(Display* display, const DisplayQueue* queue, const PluginType* type,
                  const Controls* controls, double rate);

void display_free(Display* display);

/// For the audio thread after each run. Asks the host to draw whenever the view has changed.
void display_update(Display* display, const void* plugin, const Controls* controls,
                    uint32_t frames);

/// For the drawing thread. Returns NULL if there is no room or no memory.
DisplaySurface* display_render(Display* display, uint32_t most_width, uint32_t most_height);
