// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The sequence's picture: carrier, beat and level from start to end, and the play head.

#pragma once

#include "plugin/files/summary.h"
#include "plugin/plugin.h"

/// Fills a view's traces.
void sequence_display_trace(const FileSummary* summary, float traces[VIEW_TRACES][SCOPE_POINTS]);

void sequence_display_draw(const void* controls, const View* view, Canvas* canvas);
