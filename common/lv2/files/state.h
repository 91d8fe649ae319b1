// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A file store as the properties of a saved state. Not for the audio thread.

#pragma once

#include "lv2/files/store.h"
#include "lv2/files/vocabulary.h"

#include <lv2/state/state.h>

/// What the host passes to save() or to restore().
typedef struct {
  LV2_State_Store_Function store;
  LV2_State_Retrieve_Function retrieve;
  LV2_State_Handle handle;
  const LV2_Feature* const* features;
} StateAccess;

LV2_State_Status file_state_save(const FileStore* store, const FileUrids* urids,
                                 const StateAccess* access);

/// A file that fails is no failure of the restore: it stays the chosen one, for the next save.
LV2_State_Status file_state_restore(FileStore* store, const FileUrids* urids,
                                    const StateAccess* access);
