// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A pixel's coverage follows from its distance to the shape.

#include "draw/canvas.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
  float x, y;
} Point;

static const float margin_pixels = 2.5f;

static float limited(float x, float low, float high) {
  return fminf(fmaxf(x, low), high);
}

/// In pixels, whose centres lie at whole numbers.
static Point point_at(const Canvas* canvas, float x, float y) {
  const float across = fmaxf((float)canvas->width - 1.0f - 2.0f * margin_pixels, 1.0f);
  const float down = fmaxf((float)canvas->height - 1.0f - 2.0f * margin_pixels, 1.0f);
  return (Point){margin_pixels + across * limited(x, 0.0f, 1.0f),
                 margin_pixels + down * (1.0f - limited(y, 0.0f, 1.0f))};
}

static void paint(Canvas* canvas, int x, int y, Ink ink, float coverage) {
  if (x < 0 || y < 0 || x >= canvas->width || y >= canvas->height || coverage <= 0.0f) {
    return;
  }
  uint32_t* const pixel = &canvas->pixels[y * canvas->width + x];
  const uint32_t weight = (uint32_t)(fminf(coverage, 1.0f) * (float)(ink >> 24U));
  uint32_t mixed = 0xFF000000U;
  for (uint32_t shift = 0; shift < 24; shift += 8) {
    const uint32_t over = ink >> shift & 0xFFU;
    const uint32_t under = *pixel >> shift & 0xFFU;
    mixed |= (over * weight + under * (255 - weight)) / 255 << shift;
  }
  *pixel = mixed;
}

bool canvas_clear(Canvas* canvas, int width, int height) {
  const size_t count = (size_t)width * (size_t)height;
  if (count > canvas->capacity) {
    uint32_t* const pixels = realloc(canvas->pixels, count * sizeof(uint32_t));
    if (!pixels) {
      return false;
    }
    canvas->pixels = pixels;
    canvas->capacity = count;
  }
  canvas->width = width;
  canvas->height = height;
  for (size_t i = 0; i < count; ++i) {
    canvas->pixels[i] = INK_BACKGROUND;
  }
  return count > 0;
}

void canvas_free(Canvas* canvas) {
  free(canvas->pixels);
  *canvas = (Canvas){0};
}

void canvas_rule_across(Canvas* canvas, float y) {
  for (int x = 0; x < canvas->width; ++x) {
    paint(canvas, x, (int)lrintf(point_at(canvas, 0.0f, y).y), INK_GRID, 1.0f);
  }
}

void canvas_rule_down(Canvas* canvas, float x) {
  for (int y = 0; y < canvas->height; ++y) {
    paint(canvas, (int)lrintf(point_at(canvas, x, 0.0f).x), y, INK_GRID, 1.0f);
  }
}

void canvas_stem(Canvas* canvas, float x, float y, Ink ink) {
  const Point top = point_at(canvas, x, y);
  for (int row = (int)top.y; row < canvas->height - (int)margin_pixels; ++row) {
    paint(canvas, (int)lrintf(top.x), row, ink, (float)row + 1.0f - top.y);
  }
}

static float distance_to_segment(Point p, Point a, Point b) {
  const Point along = {b.x - a.x, b.y - a.y};
  const float projection = (p.x - a.x) * along.x + (p.y - a.y) * along.y;
  const float t = limited(projection / (along.x * along.x + along.y * along.y + 1e-9f), 0.0f, 1.0f);
  return hypotf(p.x - a.x - t * along.x, p.y - a.y - t * along.y);
}

static float pen_radius(const Canvas* canvas) {
  return 0.5f + (float)canvas->width / 400.0f;
}

void canvas_dot(Canvas* canvas, float x, float y, Ink ink) {
  const Point centre = point_at(canvas, x, y);
  const float reach = 3.5f * pen_radius(canvas) + 0.5f;
  for (int row = (int)(centre.y - reach); row <= (int)(centre.y + reach); ++row) {
    for (int column = (int)(centre.x - reach); column <= (int)(centre.x + reach); ++column) {
      paint(canvas, column, row, ink,
            reach - hypotf((float)column - centre.x, (float)row - centre.y));
    }
  }
}

static Point curve_point(const Canvas* canvas, const float* heights, int count, int index) {
  return point_at(canvas, (float)index / (float)(count - 1), heights[index]);
}

/// How many points along the curve a column lies.
static float curve_position(const Canvas* canvas, int count, float column) {
  const float span = point_at(canvas, 1.0f, 0.0f).x - margin_pixels;
  return limited((column - margin_pixels) / span, 0.0f, 1.0f) * (float)(count - 1);
}

/// Each pixel is painted once, by its nearest segment, so that the joints are no heavier.
void canvas_curve(Canvas* canvas, const float* heights, int count, Ink ink) {
  const float reach = pen_radius(canvas) + 0.5f;
  for (int x = 0; x < canvas->width; ++x) {
    const int first =
        (int)fminf(curve_position(canvas, count, (float)x - reach), (float)(count - 2));
    const int last =
        (int)fminf(curve_position(canvas, count, (float)x + reach) + 1.0f, (float)(count - 1));
    float top = (float)canvas->height;
    float bottom = 0.0f;
    for (int i = first; i <= last; ++i) {
      top = fminf(top, curve_point(canvas, heights, count, i).y - reach);
      bottom = fmaxf(bottom, curve_point(canvas, heights, count, i).y + reach);
    }
    for (int y = (int)top; y <= (int)bottom; ++y) {
      float nearest = reach;
      for (int i = first; i < last; ++i) {
        nearest = fminf(nearest, distance_to_segment((Point){(float)x, (float)y},
                                                     curve_point(canvas, heights, count, i),
                                                     curve_point(canvas, heights, count, i + 1)));
      }
      paint(canvas, x, y, ink, reach - nearest);
    }
  }
}

void canvas_area(Canvas* canvas, const float* heights, int count, float base, Ink ink) {
  const float base_y = point_at(canvas, 0.0f, base).y;
  for (int x = (int)margin_pixels; x < canvas->width - (int)margin_pixels; ++x) {
    const float position = curve_position(canvas, count, (float)x);
    const int i = (int)fminf(position, (float)(count - 2));
    const float height = heights[i] + (heights[i + 1] - heights[i]) * (position - (float)i);
    const float curve_y = point_at(canvas, 0.0f, height).y;
    const float top = fminf(curve_y, base_y);
    const float bottom = fmaxf(curve_y, base_y);
    for (int y = (int)top; y <= (int)bottom + 1; ++y) {
      paint(canvas, x, y, ink, fminf(bottom, (float)y + 0.5f) - fmaxf(top, (float)y - 0.5f));
    }
  }
}
