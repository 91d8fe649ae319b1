// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A CLAP plugin behind an LV2 descriptor, so that the same trials run on both formats. It is the
// plugin's host and its editor, and ends the program if the plugin breaks a rule of CLAP's headers.

#pragma once

#include "random.h"

#include <lv2/core/lv2.h>

/// Takes the loaded binary of the plugin under test.
const LV2_Descriptor* clap_bridge_open(void* library, const char* path);

/// A turn of the main thread, even while the plugin runs: reads the parameters, and moves one as
/// an editor would. Its next restore of a state undoes that.
void clap_bridge_edit(LV2_Handle handle, Dice* dice);
