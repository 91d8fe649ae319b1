// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The mocks that have parameters.

#pragma once

#include <lv2/core/lv2.h>

/// Gives out the number in its file, plus the sum of its other parameters.
extern const LV2_Descriptor loader_descriptor;

/// Likewise, but it takes its file from its state alone.
extern const LV2_Descriptor deaf_descriptor;
