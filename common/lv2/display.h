// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The inline display of Ardour and Carla: a small picture that the host asks for from its own
// thread.

#pragma once

#include "lv2/plugin.h"
#include "lv2/ports.h"
#include "lv2/triple_buffer.h"

#include <lv2/core/lv2.h>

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

/// Asks for the sound's waveform in the view's first trace, with two cycles of this pitch across
/// it.
typedef double (*ScopePitch)(const void* controls);

typedef struct {
  float controls[MOST_CONTROLS];
  View view;
} Snapshot;

typedef struct {
  DisplayQueue queue; ///< Zeroed if the host shows no display
  const PluginType* type;
  double rate;
  Snapshot snapshots[3];
  TripleBuffer turns;

  // The audio thread's own
  uint32_t frames_to_update;
  Snapshot latest;
  const float* controls;
  const float* enabled;
  ScopePitch scope_hz; ///< May be NULL
  Scope scope;

  // The drawing thread's own
  Canvas canvas;
  DisplaySurface surface;
} Display;

/// `queue` may be NULL.
void display_init(Display* display, const DisplayQueue* queue, const PluginType* type,
                  const Ports* ports, double rate);

void display_free(Display* display);

static inline bool display_is_shown(const Display* display) {
  return display->queue.queue_draw != NULL;
}

/// For the audio thread, with all the sound that the scope is to see.
static inline void display_hear(Display* display, const float* sound, uint32_t frames) {
  if (display_is_shown(display)) {
    scope_feed(&display->scope, sound, frames);
  }
}

/// For the audio thread after each run. Asks the host to draw whenever the view has changed.
void display_update(Display* display, const void* plugin, uint32_t frames);

/// For the drawing thread. Returns NULL if there is no room or no memory.
DisplaySurface* display_render(Display* display, uint32_t most_width, uint32_t most_height);
