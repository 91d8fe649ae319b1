// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Rectangles, for the editors and the command's plots. The origin is the top left.

#pragma once

#include <math.h>
#include <stdbool.h>

typedef struct {
  double x;
  double y;
  double width;
  double height;
} Box;

typedef enum { ALIGN_LEFT, ALIGN_CENTRE, ALIGN_RIGHT } Align;

static inline double box_right(Box box) {
  return box.x + box.width;
}

static inline double box_bottom(Box box) {
  return box.y + box.height;
}

static inline double box_centre_x(Box box) {
  return box.x + 0.5 * box.width;
}

static inline double box_centre_y(Box box) {
  return box.y + 0.5 * box.height;
}

static inline Box box_around(double x, double y, double width, double height) {
  return (Box){x - 0.5 * width, y - 0.5 * height, width, height};
}

static inline Box box_inset(Box box, double x, double y) {
  return (Box){box.x + x, box.y + y, box.width - 2.0 * x, box.height - 2.0 * y};
}

/// A strip across the box, `down` from its top.
static inline Box box_row(Box box, double down, double height) {
  return (Box){box.x, box.y + down, box.width, height};
}

// Each of these cuts a piece off the box, and returns the piece.

static inline Box box_cut_top(Box* box, double height) {
  *box = (Box){box->x, box->y + height, box->width, box->height - height};
  return (Box){box->x, box->y - height, box->width, height};
}

static inline Box box_cut_left(Box* box, double width) {
  *box = (Box){box->x + width, box->y, box->width - width, box->height};
  return (Box){box->x - width, box->y, width, box->height};
}

static inline Box box_cut_bottom(Box* box, double height) {
  box->height -= height;
  return (Box){box->x, box_bottom(*box), box->width, height};
}

static inline Box box_cut_right(Box* box, double width) {
  box->width -= width;
  return (Box){box_right(*box), box->y, width, box->height};
}

static inline bool box_holds(Box box, double x, double y) {
  return x >= box.x && x < box_right(box) && y >= box.y && y < box_bottom(box);
}

static inline bool box_meets(Box a, Box b) {
  return a.x < box_right(b) && b.x < box_right(a) && a.y < box_bottom(b) && b.y < box_bottom(a);
}

static inline Box box_union(Box a, Box b) {
  const double x = fmin(a.x, b.x);
  const double y = fmin(a.y, b.y);
  return (Box){x, y, fmax(box_right(a), box_right(b)) - x, fmax(box_bottom(a), box_bottom(b)) - y};
}
