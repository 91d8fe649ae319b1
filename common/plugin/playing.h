// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What keys and the transport do to a generator: they open and close its sound, and keys set its
// pitch. The plugin hears of that pitch as of any change of its control. Real-time safe.

#pragma once

#include "dsp/base/ramp.h"
#include "plugin/core.h"
#include "plugin/keys.h"

typedef struct {
  Ramp gate;
  Keys keys;
  bool follows_keys;
  float key_glide_ms; ///< For the present move of the pitch
  uint64_t glide_end; ///< The frame at which the last key's pitch is reached

  // The controls, of which a plugin may lack any.
  const float* keys_switch;
  const float* sync;
  const float* fade_ms;
  const float* pitch;
  const float* glide_ms;
  const float* seed;
} Playing;

/// Takes zeroed memory.
void playing_init(Playing* playing, const Core* core);

/// Goes before the plugin's `start` or `set`.
void playing_set(Playing* playing, Core* core);

/// Returns whether the controls are to be applied again.
bool playing_midi(Playing* playing, const Core* core, const uint8_t* message, uint32_t size);

/// Whether the sound must be the same each time that the transport plays from one place.
bool playing_repeats(const Playing* playing);

/// Follows such a new start, before which the gate was `before`. Under `sync` the sound fades in.
void playing_restart(Playing* playing, const Core* core, Ramp before);

/// Applies the gate to sound that has `rest` as its value when it is closed.
void playing_gate(const Playing* playing, CpuPath path, float rest, float* sound, uint32_t frames);
