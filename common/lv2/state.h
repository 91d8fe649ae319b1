// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A plugin's files as the properties of a saved state: LV2's state interface.

#pragma once

#include <lv2/state/state.h>

LV2_State_Status lv2_state_save(LV2_Handle instance, LV2_State_Store_Function store,
                                LV2_State_Handle handle, uint32_t flags,
                                const LV2_Feature* const* features);

/// A file that fails is no failure of the restore: it stays the chosen one, for the next save.
LV2_State_Status lv2_state_restore(LV2_Handle instance, LV2_State_Retrieve_Function retrieve,
                                   LV2_State_Handle handle, uint32_t flags,
                                   const LV2_Feature* const* features);
