// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A spectrum as a curve to draw, over a logarithmic axis. Real-time safe.

#pragma once

#include "dsp/analysis/power_spectrum.h"

#define CURVE_LOW_HZ 10.0
#define CURVE_FLOOR_DB (-200.0)

/// Fills points that lie evenly from CURVE_LOW_HZ to `high_hz`. Each is the highest level around
/// it in dBFS, so a sine reads as its peak wherever it falls.
void spectrum_curve(const PowerSpectrum* spectrum, double high_hz, float* levels, uint32_t count);
