// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What all plots share: their size, their heading, and their way into a PNG file.

#pragma once

#include "base/buffered_sink.h"
#include "plot/pen.h"

enum { PAGE_WIDTH = 1620, PAGE_HEIGHT = 900 };

/// An empty page, with the font for labels.
cairo_t* picture_new(void);

/// The title to the left and the facts to the right, over `box`. The title may be any bytes.
void picture_heading(cairo_t* cr, Box box, const char* title, const char* facts);

/// Writes the PNG, puts it in place, and frees `cr`.
bool picture_finish(cairo_t* cr, Sink* sink, Error* error);

/// The same, to a file that is not open yet.
bool picture_write(cairo_t* cr, const char* path, Error* error);
