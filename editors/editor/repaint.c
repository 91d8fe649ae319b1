// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Draws the damaged parts of an editor.

#include "editor/editor.h"
#include "editor/header.h"
#include "editor/help_line.h"
#include "widgets/widget_drawing.h"

#include <string.h>

static const double corner_radius = 10.0;

static void refresh_still(Editor* editor, const Painter* model) {
  const Box box = editor->form.layout.picture;
  if (layer_cover(&editor->still, box, model->scale) || editor->form.is_picture_stale) {
    Painter painter = painter_open(model, &editor->still);
    paint_box(&painter, box, COLOUR_PAGE, 1.0);
    paint_rounded(&painter, box, corner_radius, COLOUR_WELL);
    paint_outline(&painter, box, corner_radius, 1.0, COLOUR_CARD);
    if (editor->form.panel->draw) {
      editor->form.panel->draw(&editor->form.scene, &painter);
    }
    painter_close(&painter);
    editor->form.is_picture_stale = false;
  }
}

static void draw_picture(Editor* editor, Painter* painter) {
  refresh_still(editor, painter);
  paint_layer(painter, &editor->still);
  if (editor->form.panel->draw_live) {
    editor->form.panel->draw_live(&editor->form.scene, painter);
  }
}

static void draw_body(Editor* editor, Painter* painter, Box part) {
  const Layout* const layout = &editor->form.layout;
  if (layout->picture.height > 0.0 && box_meets(part, layout->picture)) {
    draw_picture(editor, painter);
  }
  for (int i = 0; i < layout->card_count; ++i) {
    if (box_meets(part, layout->cards[i])) {
      paint_rounded(painter, layout->cards[i], corner_radius, COLOUR_CARD);
      const CardTitle* const title = &layout->card_titles[i];
      if (*title->text) {
        paint_text(painter, title->box, ALIGN_LEFT, bold(11.5, editor->form.scene.colour),
                   title->text);
      }
    }
  }
  if (editor->form.panel->has_piano && box_meets(part, layout->piano)) {
    draw_piano(&editor->piano, painter);
  }
}

static bool is_body_covered(const Editor* editor) {
  return editor->form.sheet && !editor->form.sheet->floats;
}

static void draw_part(Editor* editor, Painter* painter, Box part) {
  const Layout* const layout = &editor->form.layout;
  if (editor->form.sheet || !box_is_within(part, layout->picture)) {
    paint_box(painter, part, COLOUR_PAGE, 1.0);
  }
  if (box_meets(part, layout->header)) {
    draw_header(&editor->bar, painter);
  }
  if (!is_body_covered(editor)) {
    draw_body(editor, painter, part);
  }
  for (size_t i = 0; i < layout->widget_count; ++i) {
    const Widget* const widget = &layout->widgets[i];
    const bool is_covered = is_body_covered(editor) && box_meets(widget->box, layout->body);
    if (!is_covered && box_meets(part, box_inset(widget->box, -4.0, -4.0))) {
      draw_widget(&editor->form, painter, widget);
    }
  }
  if (editor->form.sheet) {
    editor->form.sheet->draw(editor->form.sheet_state, painter);
  }
  if (box_meets(part, layout->footer)) {
    draw_help_line(&editor->bar, &editor->piano, painter);
  }
}

static Area area_of(Box box, const Layer* frame) {
  const int x = (int)fmax(0.0, floor(box.x * frame->scale));
  const int y = (int)fmax(0.0, floor(box.y * frame->scale));
  return (Area){x, y, (int)fmin(frame->width, ceil(box_right(box) * frame->scale)) - x,
                (int)fmin(frame->height, ceil(box_bottom(box) * frame->scale)) - y};
}

static void shift_pixels(const Layer* frame, Shift shift) {
  const Area area = shift.area;
  unsigned char* const bytes = cairo_image_surface_get_data(frame->surface);
  for (ptrdiff_t y = area.y; y < area.y + area.height; ++y) {
    unsigned char* const row = bytes + 4 * (y * frame->width + area.x);
    memmove(row, row + 4 * (size_t)shift.pixels, 4 * (size_t)(area.width - shift.pixels));
  }
  cairo_surface_mark_dirty(frame->surface);
}

size_t editor_scroll(Editor* editor, Shift shifts[MAX_SCROLLS]) {
  Damage* const damage = &editor->form.damage;
  const Layer* const frame = &editor->frame;
  size_t count = 0;
  for (size_t i = 0;
       i < damage->scroll_count && editor_pixels(editor).bytes && !is_body_covered(editor); ++i) {
    Box box = box_on_pixels(damage->scrolls[i].box, frame->scale);
    // Rounding errors must not reach the pixels around it.
    const Shift shift = {area_of(box_inset(box, 0.01, 0.01), frame), damage->scrolls[i].pixels};
    if (!editor->form.sheet && shift.pixels < shift.area.width && shift.area.height > 0) {
      shift_pixels(frame, shift);
      shifts[count++] = shift;
      box_cut_left(&box, (shift.area.width - shift.pixels) / frame->scale);
    }
    damage_add(damage, box);
  }
  damage->scroll_count = 0;
  return count;
}

size_t editor_paint(Editor* editor, Area changed[MAX_DAMAGED]) {
  if (editor->form.damage.count == 0 || !editor_pixels(editor).bytes) {
    return 0;
  }
  const double scale = editor->frame.scale;
  const Painter model = {.fonts = &editor->fonts, .observer = editor->observer};
  size_t count = 0;
  for (size_t i = 0; i < editor->form.damage.count; ++i) {
    const Area area = area_of(editor->form.damage.boxes[i], &editor->frame);
    if (area.width > 0 && area.height > 0) {
      const Box part = {area.x / scale, area.y / scale, area.width / scale, area.height / scale};
      Painter painter = painter_open(&model, &editor->frame);
      paint_clip(&painter, part);
      draw_part(editor, &painter, part);
      painter_close(&painter);
      changed[count++] = area;
    }
  }
  editor->form.damage.count = 0;
  cairo_surface_flush(editor->frame.surface);
  return count;
}

Pixels editor_pixels(const Editor* editor) {
  const Layer* const frame = &editor->frame;
  return (Pixels){frame->surface ? cairo_image_surface_get_data(frame->surface) : NULL,
                  frame->width, frame->height};
}
