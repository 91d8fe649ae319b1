// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A picture of a render: its waveform over its spectrogram. Memory does not depend on the length.

#pragma once

#include "base/audio_shape.h"
#include "base/error.h"

#include <stdbool.h>
#include <stddef.h>

typedef struct Plot Plot;

/// Prepares a PNG at `path`, whose time axis starts at `first_frame`. `title` must outlive it.
Plot* plot_open(const char* path, const char* title, AudioShape shape, uint64_t first_frame,
                Error* error);

/// Takes blocks of any length.
void plot_add(Plot* plot, const float* const* channels, size_t frames);

/// Draws the picture and puts it in place.
bool plot_finish(Plot* plot, Error* error);

/// Without plot_finish() before it, this leaves the path as it was. Accepts NULL.
void plot_close(Plot* plot);
