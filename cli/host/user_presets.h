// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The presets that editors and hosts have saved for our plugins.

#pragma once

#include <lilv/lilv.h>

/// Loads their bundles from the folders of LV2_PATH, or else from ~/.lv2, and no others.
void user_presets_load(LilvWorld* world);
