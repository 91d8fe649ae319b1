// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The upper part of a plot: a lane for each channel, with the RMS level inside the peaks.

#pragma once

#include "canvas.h"
#include "overview.h"

void waveform_draw(cairo_t* cr, Box box, const Overview* overview, AudioShape shape);

/// The largest magnitude in either channel.
double waveform_peak(const Overview* overview);
