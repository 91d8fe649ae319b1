// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// All that an instance is given over a stretch of time, apart from how the host cuts and wires it.

#pragma once

#include "events.h"
#include "sound.h"

enum { MAX_EVENTS = 128 };

static inline float* side_of(Sound sound, int side) {
  return side ? sound.right : sound.left;
}

typedef struct {
  float controls[MAX_PORTS]; ///< By port index
  uint32_t frames;
  Sound input;
  Event events[MAX_EVENTS]; ///< In order of time
  uint32_t event_count;
  const LV2_Atom* raw_events; ///< If not NULL, what the atom port holds in place of the events
} Scenario;

/// The defaults, a low sine of that amplitude at the input, a held note and a rolling transport.
Scenario scenario_plain(uint32_t frames, float amplitude);

/// Random controls, bursts of noise and random events. Triggers rest, and the plugin is enabled.
Scenario scenario_random(uint32_t frames, Dice* dice);

void scenario_add_event(Scenario* scenario, Event event, uint32_t frame);

/// Any value in the control's range, and often an end of it.
float control_random(const Port* port, Dice* dice);

/// Blocks have that many frames, or any number up to it.
typedef struct {
  uint32_t frames;
  bool random;
} BlockSizes;

/// Plays a part of the scenario, to the same part of `output`. Real-time safe, if the plugin is.
void scenario_play(const Scenario* scenario, Harness* harness, BlockSizes blocks, uint32_t from,
                   uint32_t to, Sound output);

/// Activates the harness and plays the whole scenario. A mono plugin leaves the right side silent.
Sound scenario_render(const Scenario* scenario, Harness* harness, BlockSizes blocks);
