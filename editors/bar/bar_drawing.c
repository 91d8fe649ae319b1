// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Draws the bar, and the two sheets that drop from it.

#include "widgets/editor_private.h"
#include "widgets/icons.h"

static const double corner_radius = 7.0;

static bool is_usable(const SessionStatus* status, BarPart part) {
  if (part == BAR_UNDO || part == BAR_REDO) {
    return status->can_move[part == BAR_UNDO ? UNDO : REDO];
  }
  return part != BAR_COPY || status->sides_differ;
}

static void draw_name(const Editor* editor, Painter* painter, Box box) {
  const SessionStatus* const status = &editor->session.status;
  const TextStyle style = regular(12.5, status->preset ? COLOUR_TEXT : COLOUR_MUTED);
  const double width = paint_text(painter, box_inset(box, 11.0, 0.0), ALIGN_CENTRE, style,
                                  status->preset ? status->preset->name : "No preset");
  if (status->is_modified) {
    paint_disc(painter, box_centre_x(box) + 0.5 * width + 7.5, box_centre_y(box), 2.75,
               editor->scene.colour, 1.0);
  }
}

static void draw_side(const Editor* editor, Painter* painter, Box box, int side, Colour plain) {
  const Colour colour = editor->scene.colour;
  const bool is_chosen = editor->session.status.side == side;
  if (is_chosen) {
    paint_rounded(painter, box, 5.0, colour_mix(COLOUR_PAGE, colour, 0.18));
    paint_outline(painter, box, 5.0, 1.0, colour_mix(COLOUR_PAGE, colour, 0.7));
  }
  paint_text(painter, box, ALIGN_CENTRE, bold(12.0, is_chosen ? COLOUR_TEXT : plain),
             side == 0 ? "A" : "B");
}

static void draw_part(const Editor* editor, Painter* painter, BarPart part, Box box) {
  const SessionStatus* const status = &editor->session.status;
  const Icon icons[BAR_PARTS] = {
      [BAR_UNDO] = ICON_UNDO,         [BAR_REDO] = ICON_REDO,
      [BAR_PREVIOUS] = ICON_PREVIOUS, [BAR_NEXT] = ICON_NEXT,
      [BAR_SAVE] = ICON_SAVE,         [BAR_COPY] = status->side == 0 ? ICON_RIGHT : ICON_LEFT};
  const bool is_hot =
      (editor->bar.hot_part == part && is_usable(status, part)) || bar_is_open(editor, part);
  const Colour colour = is_hot ? COLOUR_TEXT : COLOUR_LABEL;
  if (is_hot) {
    paint_rounded(painter, box_inset(box, 2.0, 3.0), 5.0, COLOUR_RAISED);
  }
  if (part == BAR_PRESET) {
    draw_name(editor, painter, box);
  } else if (part == BAR_A || part == BAR_B) {
    draw_side(editor, painter, box_inset(box, 2.0, 3.0), part == BAR_B, colour);
  } else {
    draw_icon(painter, icons[part], box, 0.85, is_usable(status, part) ? colour : COLOUR_DIMMED);
  }
}

void draw_bar(const Editor* editor, Painter* painter) {
  static const BarPart groups[][2] = {
      {BAR_UNDO, BAR_REDO}, {BAR_PREVIOUS, BAR_SAVE}, {BAR_A, BAR_COPY}};
  const BarLayout layout = bar_layout(&editor->layout);
  for (size_t i = 0; i < sizeof(groups) / sizeof(groups[0]); ++i) {
    const Box group = box_union(layout.parts[groups[i][0]], layout.parts[groups[i][1]]);
    paint_rounded(painter, box_inset(group, -1.0, 0.0), corner_radius, COLOUR_CARD);
  }
  const Box save = layout.parts[BAR_SAVE];
  paint_rule_down(painter, save.x, save.y + 7.0, save.height - 14.0, COLOUR_TRACK);
  for (BarPart part = BAR_UNDO; part < BAR_PARTS; ++part) {
    draw_part(editor, painter, part, layout.parts[part]);
  }
}

static void draw_ground(const Editor* editor, Painter* painter, Box box) {
  paint_box(painter, box_inset(editor->layout.body, -4.0, -4.0), COLOUR_PAGE, 0.55);
  paint_rounded(painter, box, 9.0, COLOUR_CARD);
  paint_outline(painter, box, 9.0, 1.0, COLOUR_DIMMED);
}

static void draw_row(const Editor* editor, Painter* painter, Box box, long row) {
  const PresetLibrary* const library = &editor->session.library;
  const EditorPreset* const preset = library->presets[row];
  const bool is_hot = row == editor->bar.list.hot_row;
  if (row == (long)library->factory_count && row > editor->bar.list.first_row) {
    paint_rule_across(painter, box.x + 4.0, box.y, box.width - 8.0, COLOUR_DIMMED);
  }
  if (is_hot) {
    paint_rounded(painter, box_inset(box, 0.0, 1.5), 5.0, COLOUR_RAISED);
  }
  const Box mark = box_cut_left(&box, 28.0);
  if (preset->is_damaged) {
    draw_icon(painter, ICON_CROSS, mark, 0.85, COLOUR_ALERT);
  } else if (preset == editor->session.status.preset) {
    draw_icon(painter, ICON_TICK, mark, 1.0, editor->scene.colour);
  }
  box_cut_right(&box, 8.0);
  paint_text(painter, box, ALIGN_LEFT, regular(12.5, is_hot ? COLOUR_TEXT : COLOUR_LABEL),
             preset->name);
}

void draw_preset_list(const Editor* editor, Painter* painter) {
  const long count = (long)editor->session.library.count;
  const long first = editor->bar.list.first_row;
  const ListLayout layout = list_layout(&editor->layout, (size_t)count);
  draw_ground(editor, painter, layout.whole);
  for (long i = 0; i < layout.page && first + i < count; ++i) {
    Box box = list_row_box(&layout, i);
    box_cut_right(&box, count > layout.page ? 9.0 : 0.0);
    if (paint_reaches(painter, box)) {
      draw_row(editor, painter, box, first + i);
    }
  }
  if (count > layout.page) {
    Box rows = box_inset(layout.whole, 5.0, 8.0);
    const Box bar = box_cut_right(&rows, 6.0);
    const double height = fmax(24.0, bar.height * (double)layout.page / (double)count);
    const double share = (double)first / (double)(count - layout.page);
    paint_rounded(painter, box_row(bar, share * (bar.height - height), height), 3.0, COLOUR_DIMMED);
  }
}

static void draw_name_field(const Editor* editor, Painter* painter, Box box) {
  const SaveSheet* const sheet = &editor->bar.save;
  const Colour colour = editor->scene.colour;
  const TextStyle style = regular(13.0, COLOUR_TEXT);
  paint_rounded(painter, box, corner_radius, COLOUR_WELL);
  paint_outline(painter, box, corner_radius, 1.0, editor->has_keyboard ? colour : COLOUR_TRACK);
  const Box line = box_inset(box, 10.0, 7.0);
  if (sheet->is_selected) {
    const double width = fmin(line.width, paint_text_width(painter, style, sheet->name));
    paint_box(painter, (Box){line.x - 1.0, line.y, width + 2.0, line.height}, colour, 0.3);
  }
  const double width = paint_text(painter, line, ALIGN_LEFT, style, sheet->name);
  if (editor->has_keyboard && !sheet->is_selected) {
    paint_box(painter, (Box){line.x + width + 1.0, line.y + 1.0, 1.5, line.height - 2.0}, colour,
              1.0);
  }
}

void draw_save_sheet(const Editor* editor, Painter* painter) {
  static const char* const labels[] = {
      [SAVE_REPLACE] = "Replace", [SAVE_CANCEL] = "Cancel", [SAVE_CONFIRM] = "Save"};
  const SaveSheet* const sheet = &editor->bar.save;
  const SaveLayout layout = save_layout(&editor->layout);
  draw_ground(editor, painter, layout.whole);
  paint_text(painter, layout.title, ALIGN_LEFT,
             regular(12.0, sheet->is_asking ? COLOUR_AMBER : COLOUR_LABEL),
             sheet->is_asking ? "You have a preset of this name." : "Name of the preset");
  draw_name_field(editor, painter, layout.field);
  for (SavePart part = sheet->is_asking ? SAVE_REPLACE : SAVE_CANCEL; part < SAVE_PARTS; ++part) {
    const Box box = layout.buttons[part];
    const Colour colour = part == SAVE_REPLACE ? COLOUR_AMBER : editor->scene.colour;
    const bool is_hot = sheet->hot_part == part;
    if (part == SAVE_CONFIRM && (sheet->is_asking || !*sheet->name)) {
      paint_outline(painter, box, corner_radius, 1.0, COLOUR_TRACK);
      paint_text(painter, box, ALIGN_CENTRE, regular(12.0, COLOUR_MUTED), labels[part]);
    } else if (part == sheet->default_part) {
      paint_rounded(painter, box, corner_radius, colour_mix(colour, COLOUR_TEXT, is_hot * 0.25));
      paint_text(painter, box, ALIGN_CENTRE, bold(12.0, COLOUR_WELL), labels[part]);
    } else {
      paint_rounded(painter, box, corner_radius, COLOUR_RAISED);
      paint_outline(painter, box, corner_radius, 1.0, is_hot ? colour : COLOUR_TRACK);
      paint_text(painter, box, ALIGN_CENTRE, regular(12.0, COLOUR_TEXT), labels[part]);
    }
  }
}
