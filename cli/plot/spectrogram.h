// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The lower part of a plot, with its scale of frequency on the left and of level on the right.

#pragma once

#include "plot/overview.h"
#include "plot/pen.h"

void spectrogram_draw(cairo_t* cr, Box box, const Overview* overview, uint32_t rate);
