// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The waveform, atop a plot: a lane for each channel, with the RMS level inside the peaks.

#pragma once

#include "plot/overview.h"
#include "plot/pen.h"

void waveform_panel_draw(cairo_t* cr, Box box, const Overview* overview, AudioShape shape);
