// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The analyzer's spectrum, with its harmonics numbered and a cursor under the pointer.

#pragma once

#include "dsp/analysis/analysis_feed.h"
#include "pictures/plot.h"
#include "pictures/scene.h"

enum { NO_CURSOR = -1 };

/// The plot that fits in `room`.
PlotArea live_spectrum_plot(const Scene* scene, const AnalysisMessage* message, Box room);

/// The highest point near the pointer, or NO_CURSOR.
int live_spectrum_cursor(const Scene* scene, const AnalysisMessage* message, const PlotArea* plot);

/// Where the cursor's reading stands.
Box live_spectrum_readout(const PlotArea* plot);

void live_spectrum_draw(const Scene* scene, Painter* painter, const AnalysisMessage* message,
                        const PlotArea* plot, int cursor);
