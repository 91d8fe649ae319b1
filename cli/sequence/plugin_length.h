// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// How long a plugin has to play its SBaGen sequence. LV2 gives it no way to tell its host.

#pragma once

#include "syntax/settings.h"

/// Seconds from the offset to the end of the file or preset, once the settings' paths are absolute.
/// It is 0 for another plugin, and for a sequence that has no end or cannot be read.
double sequence_plugin_length_s(const Settings* settings, bool live);
