// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Lays out the picture of a render: the heading, the waveform, the spectrogram and the time axis
// that they share.

#pragma once

#include "plot/overview.h"
#include "plot/picture.h"

extern const Box overview_waveform_box;
extern const Box overview_spectrogram_box;

void overview_page_draw(cairo_t* cr, const Overview* overview, const char* title, AudioShape shape,
                        uint64_t first_frame);
