// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Anti-aliased drawing on opaque ARGB32 pixels. Not for the audio thread.
// Places run from 0 to 1, left to right and bottom to top, inside a thin margin.

#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/// 0xAARRGGBB, where AA is how much it covers.
typedef uint32_t Ink;

#define INK_BACKGROUND 0xFF14181DU
#define INK_GRID 0xFF333B45U
#define INK_TEAL 0xFF4FD6C0U
#define INK_AMBER 0xFFFFB347U
#define INK_WHITE 0xFFF2F5F7U
#define INK_GREY 0xFF78828CU

static inline Ink ink_thinned(Ink ink) {
  return (ink & 0xFFFFFFU) | 0x48000000U;
}

/// Starts zeroed.
typedef struct {
  uint32_t* pixels;
  size_t capacity;
  int width;
  int height;
} Canvas;

/// Gives the canvas this size, in the background's ink. Fails for no size or no memory.
bool canvas_clear(Canvas* canvas, int width, int height);

void canvas_free(Canvas* canvas);

/// Grid lines, one sharp pixel wide.
void canvas_rule_across(Canvas* canvas, float y);
void canvas_rule_down(Canvas* canvas, float x);

/// A sharp line from the bottom up to a place.
void canvas_stem(Canvas* canvas, float x, float y, Ink ink);

void canvas_dot(Canvas* canvas, float x, float y, Ink ink);

/// A curve through two or more heights, evenly spaced from left to right.
void canvas_curve(Canvas* canvas, const float* heights, int count, Ink ink);

/// The area between such a curve and the height `base`.
void canvas_area(Canvas* canvas, const float* heights, int count, float base, Ink ink);
