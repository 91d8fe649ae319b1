// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A state as a host keeps it. Its paths are relative to a project's folder, where they lie in it.

#pragma once

#include "harness.h"

#include <lv2/state/state.h>

enum { MAX_PROPERTIES = 5, MAX_PROPERTY_BYTES = 4200 };

typedef struct {
  LV2_URID key;
  LV2_URID type;
  size_t size;
  char bytes[MAX_PROPERTY_BYTES];
} SavedProperty;

/// How a host's store treats properties.
typedef enum {
  STORE_LILV,     ///< Starts each save empty, and gives back just what it was given
  STORE_CARLA,    ///< Never drops a key or changes its type, and gives a text without its null
  STORE_PIPEWIRE, ///< Gives everything as a text without its null, and with no type
} StoreKind;

typedef struct {
  StoreKind kind;
  const char* project; ///< With its last slash. If NULL, the host offers no mapPath or freePath
  SavedProperty properties[MAX_PROPERTIES];
  size_t count;
  int paths_unfreed;
} SavedState;

/// One that holds a path alone, as a preset may.
SavedState state_of_file(const char* path);

/// Returns NULL if the state has no such property.
SavedProperty* state_find(SavedState* state, const char* uri);

LV2_State_Status state_save(SavedState* state, Harness* harness);

LV2_State_Status state_restore(SavedState* state, Harness* harness);

/// Restores the plugin's first file, if it has one. Returns whether all went well.
bool state_restore_first_file(Harness* harness);
