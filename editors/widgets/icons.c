// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "widgets/icons.h"

enum { MAX_CORNERS = 10 };

typedef struct {
  int count;
  double corners[MAX_CORNERS][2];
} Polyline;

static const Polyline icons[][2] = {
    [ICON_FOLDER] = {{7, {{-9, -7}, {-3, -7}, {-1, -4}, {9, -4}, {9, 7}, {-9, 7}, {-9, -7}}}},
    [ICON_FILE] = {{6, {{-6, -8}, {2, -8}, {7, -3}, {7, 8}, {-6, 8}, {-6, -8}}},
                   {3, {{1, -8}, {1, -2}, {7, -2}}}},
    [ICON_HOME] = {{3, {{-8, 0}, {0, -7}, {8, 0}}}, {4, {{-5, -2}, {-5, 7}, {5, 7}, {5, -2}}}},
    [ICON_UP] = {{3, {{-6, -1}, {0, -7}, {6, -1}}}, {2, {{0, -7}, {0, 7}}}},
    [ICON_PREVIOUS] = {{3, {{2, -5}, {-3, 0}, {2, 5}}}},
    [ICON_NEXT] = {{3, {{-2, -5}, {3, 0}, {-2, 5}}}},
    [ICON_CROSS] = {{2, {{-4, -4}, {4, 4}}}, {2, {{4, -4}, {-4, 4}}}},
    [ICON_TICK] = {{3, {{-4, 0}, {-1, 3}, {4, -3}}}},
    [ICON_LEFT] = {{3, {{-1, -5}, {-6, 0}, {-1, 5}}}, {2, {{-6, 0}, {6, 0}}}},
    [ICON_RIGHT] = {{3, {{1, -5}, {6, 0}, {1, 5}}}, {2, {{6, 0}, {-6, 0}}}},
    [ICON_UNDO] = {{3, {{-3, -7}, {-7, -3}, {-3, 1}}},
                   {9,
                    {{-7, -3},
                     {2, -3},
                     {4.5, -2.3},
                     {6.3, -0.5},
                     {7, 2},
                     {6.3, 4.5},
                     {4.5, 6.3},
                     {2, 7},
                     {-2, 7}}}},
    [ICON_REDO] = {{3, {{3, -7}, {7, -3}, {3, 1}}},
                   {9,
                    {{7, -3},
                     {-2, -3},
                     {-4.5, -2.3},
                     {-6.3, -0.5},
                     {-7, 2},
                     {-6.3, 4.5},
                     {-4.5, 6.3},
                     {-2, 7},
                     {2, 7}}}},
    [ICON_SAVE] = {{6, {{-7, -7}, {3, -7}, {7, -3}, {7, 7}, {-7, 7}, {-7, -7}}},
                   {4, {{-3.5, 7}, {-3.5, 1}, {3.5, 1}, {3.5, 7}}}},
};

void draw_icon(Painter* painter, Icon icon, Box box, double size, Colour colour) {
  for (const Polyline* line = icons[icon]; line < icons[icon] + 2; ++line) {
    cairo_new_sub_path(painter->cr);
    for (int i = 0; i < line->count; ++i) {
      cairo_line_to(painter->cr, box_centre_x(box) + size * line->corners[i][0],
                    box_centre_y(box) + size * line->corners[i][1]);
    }
  }
  paint_stroke(painter, 1.7 * size, colour, 1.0);
}
