// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "bar/bar_drawing.h"

#include "widgets/icons.h"

static const double corner_radius = 7.0;

static bool is_usable(const SessionStatus* status, BarPart part) {
  if (part == BAR_UNDO || part == BAR_REDO) {
    return status->can_move[part == BAR_UNDO ? UNDO : REDO];
  }
  return part != BAR_COPY || status->sides_differ;
}

static void draw_name(const EditorBar* bar, Painter* painter, Box box) {
  const SessionStatus* const status = &bar->session.status;
  const TextStyle style = regular(12.5, status->preset ? COLOUR_TEXT : COLOUR_MUTED);
  const double width = paint_text(painter, box_inset(box, 11.0, 0.0), ALIGN_CENTRE, style,
                                  status->preset ? status->preset->name : "No preset");
  if (status->is_modified) {
    paint_disc(painter, box_centre_x(box) + 0.5 * width + 7.5, box_centre_y(box), 2.75,
               bar->form->scene.colour, 1.0);
  }
}

static void draw_side(const EditorBar* bar, Painter* painter, Box box, int side, Colour plain) {
  const Colour colour = bar->form->scene.colour;
  const bool is_chosen = bar->session.status.side == side;
  if (is_chosen) {
    paint_rounded(painter, box, 5.0, colour_mix(COLOUR_PAGE, colour, 0.18));
    paint_outline(painter, box, 5.0, 1.0, colour_mix(COLOUR_PAGE, colour, 0.7));
  }
  paint_text(painter, box, ALIGN_CENTRE, bold(12.0, is_chosen ? COLOUR_TEXT : plain),
             side == 0 ? "A" : "B");
}

static void draw_part(const EditorBar* bar, Painter* painter, BarPart part, Box box) {
  const SessionStatus* const status = &bar->session.status;
  const Icon icons[BAR_PARTS] = {
      [BAR_UNDO] = ICON_UNDO,         [BAR_REDO] = ICON_REDO,
      [BAR_PREVIOUS] = ICON_PREVIOUS, [BAR_NEXT] = ICON_NEXT,
      [BAR_SAVE] = ICON_SAVE,         [BAR_COPY] = status->side == 0 ? ICON_RIGHT : ICON_LEFT};
  const bool is_hot = (bar->hot_part == part && is_usable(status, part)) || bar_is_open(bar, part);
  const Colour colour = is_hot ? COLOUR_TEXT : COLOUR_LABEL;
  if (is_hot) {
    paint_rounded(painter, box_inset(box, 2.0, 3.0), 5.0, COLOUR_RAISED);
  }
  if (part == BAR_PRESET) {
    draw_name(bar, painter, box);
  } else if (part == BAR_A || part == BAR_B) {
    draw_side(bar, painter, box_inset(box, 2.0, 3.0), part == BAR_B, colour);
  } else {
    draw_icon(painter, icons[part], box, 0.85, is_usable(status, part) ? colour : COLOUR_DIMMED);
  }
}

void draw_bar(const EditorBar* bar, Painter* painter) {
  static const BarPart groups[][2] = {
      {BAR_UNDO, BAR_REDO}, {BAR_PREVIOUS, BAR_SAVE}, {BAR_A, BAR_COPY}};
  const BarLayout layout = bar_layout(&bar->form->layout);
  for (size_t i = 0; i < sizeof(groups) / sizeof(groups[0]); ++i) {
    const Box group = box_union(layout.parts[groups[i][0]], layout.parts[groups[i][1]]);
    paint_rounded(painter, box_inset(group, -1.0, 0.0), corner_radius, COLOUR_CARD);
  }
  const Box save = layout.parts[BAR_SAVE];
  paint_rule_down(painter, save.x, save.y + 7.0, save.height - 14.0, COLOUR_TRACK);
  for (BarPart part = BAR_UNDO; part < BAR_PARTS; ++part) {
    draw_part(bar, painter, part, layout.parts[part]);
  }
}
