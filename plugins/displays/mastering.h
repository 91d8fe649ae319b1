// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The mastering limiter's picture.

#pragma once

#include "displays/displays.h"

void mastering_display_observe(const void* plugin, const void* values, View* view);
void mastering_display_draw(const void* values, const View* view, Canvas* canvas);
