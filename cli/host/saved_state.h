// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What a plugin stores through state:interface, held in memory with its paths as they are.

#pragma once

#include "base/arena.h"

#include <lilv/lilv.h>
#include <lv2/state/state.h>

typedef struct StateProperty StateProperty;

typedef struct {
  const LV2_State_Interface* interface; ///< NULL if the plugin keeps no state.
  LV2_Handle plugin;
  StateProperty* newest;
  Arena arena;
} SavedState;

/// Asks the plugin for its state, which is to be freed.
SavedState saved_state_take(LilvInstance* instance);

void saved_state_free(SavedState* state);

/// Whether any value has `text` in it.
bool saved_state_mentions(const SavedState* state, const char* text);

/// Gives the state back, with `key` set to a value of `type`. Returns whether the plugin agreed.
bool saved_state_restore_with(SavedState* state, LV2_URID key, LV2_URID type, const void* value,
                              size_t size);
