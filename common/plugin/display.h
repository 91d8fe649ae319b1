// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The inline display of Ardour and Carla: a small picture that the host asks for from its own
// thread.

#pragma once

#include "plugin/base/host.h"
#include "plugin/base/triple_buffer.h"
#include "plugin/controls.h"

/// Asks for the sound's waveform in the view's first trace, with two cycles of this pitch across
/// it.
typedef double (*ScopePitch)(const void* self, const void* controls);

typedef struct {
  float controls[MAX_CONTROLS];
  View view;
} Snapshot;

typedef struct {
  HostServices host;
  const Controls* controls;
  Snapshot snapshots[3];
  TripleBuffer turns;

  // The audio thread's own
  uint32_t frames_to_update;
  Snapshot latest;
  const float* enabled;
  ScopePitch scope_hz; ///< May be NULL
  Scope scope;

  // The drawing thread's own
  Canvas canvas;
} Display;

void display_init(Display* display, const HostServices* host, const Controls* controls);

void display_free(Display* display);

static inline bool display_is_shown(const Display* display) {
  return display->host.queue_draw != NULL;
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
const Canvas* display_render(Display* display, uint32_t max_width, uint32_t max_height);
