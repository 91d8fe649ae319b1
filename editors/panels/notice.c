// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "panels/notice.h"

void draw_notice(const Scene* scene, Painter* painter, const char* title, const char* advice) {
  Box frame = box_inset(scene->box, 14.0, 14.0);
  box_cut_top(&frame, SCENE_HEAD_HEIGHT - 6.0);
  paint_outline(painter, frame, 8.0, 1.0, COLOUR_RULE);
  const Box middle = box_around(box_centre_x(frame), box_centre_y(frame), 600.0, 24.0);
  paint_text(painter, box_row(middle, -14.0, 24.0), ALIGN_CENTRE, bold(17.0, COLOUR_LABEL), title);
  paint_text(painter, box_row(middle, 12.0, 24.0), ALIGN_CENTRE, regular(12.0, COLOUR_MUTED),
             advice);
}
