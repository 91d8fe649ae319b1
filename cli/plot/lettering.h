// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Text in cairo's present font. A character that it lacks comes from another font, or else has a
// plain stand-in, as has a byte that is not UTF-8.

#pragma once

#include <cairo.h>
#include <stddef.h>

/// Draws from the current point.
void lettering_show(cairo_t* cr, const char* text);

double lettering_width(cairo_t* cr, const char* text);

/// The length in bytes of as many whole characters as fit in `room`.
size_t lettering_fit(cairo_t* cr, const char* text, double room);
