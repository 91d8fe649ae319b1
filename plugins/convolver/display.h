// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The convolver's picture in a mixer strip: the decay of its response.

#pragma once

#include "convolver/response_asset.h"
#include "plugin/plugin.h"

/// Real-time safe.
void convolver_display_observe(const ResponseAsset* asset, double rate, View* view);

void convolver_display_draw(const void* values, const View* view, Canvas* canvas);
