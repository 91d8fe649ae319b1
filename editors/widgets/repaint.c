// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Draws the damaged parts of an editor.

#include "widgets/editor_private.h"

#include <string.h>

static const double corner_radius = 10.0;

static Look look_of(const Editor* editor, const Widget* widget) {
  const bool is_hot = editor->hover.widget == widget;
  const bool is_dim = widget->why_idle != NULL;
  const Colour name_colour = is_hot ? COLOUR_TEXT : COLOUR_LABEL;
  return (Look){
      .value = widget->control ? editor_value(editor, widget->control) : 0.0,
      .colour = is_dim ? COLOUR_DIMMED : editor->scene.colour,
      .name_colour = is_dim ? COLOUR_MUTED : name_colour,
      .value_colour = is_dim ? COLOUR_MUTED : COLOUR_TEXT,
      .is_hot = is_hot,
      .hot_part = is_hot ? editor->hover.part : -1,
  };
}

static void draw_widget(const Editor* editor, Painter* painter, const Widget* widget) {
  const Look look = look_of(editor, widget);
  if (widget_is_number(widget) || widget_is_choice(widget) || widget->kind == WIDGET_SWITCH) {
    paint_text(painter, widget_name_box(widget), ALIGN_CENTRE, regular(12.0, look.name_colour),
               widget_label(widget));
  }
  switch (widget->kind) {
  case WIDGET_KNOB:
  case WIDGET_FIELD:
    draw_number(editor, painter, widget, &look);
    break;
  case WIDGET_LIST:
  case WIDGET_TILES:
    draw_choice(editor, painter, widget, &look);
    break;
  case WIDGET_SWITCH:
    draw_switch(painter, widget, &look);
    break;
  case WIDGET_BUTTON:
  case WIDGET_ACTION:
    draw_button(painter, widget, &look);
    break;
  case WIDGET_POWER:
    draw_power(painter, widget, &look);
    break;
  case WIDGET_FILE:
    draw_file(editor, painter, widget, &look);
    break;
  }
  if (editor->focus == widget && !editor->is_typing) {
    const double radius = widget->kind == WIDGET_POWER ? 18.0 : 8.0;
    paint_outline(painter, box_inset(widget->box, widget->card < 0 ? -3.0 : 0.0, -3.0), radius, 1.5,
                  editor->scene.colour);
  }
}

static void refresh_still(Editor* editor, const Painter* model) {
  const Box box = editor->layout.picture;
  if (layer_cover(&editor->still, box, model->scale) || editor->still_is_stale) {
    Painter painter = painter_open(model, &editor->still);
    paint_box(&painter, box, COLOUR_PAGE, 1.0);
    paint_rounded(&painter, box, corner_radius, COLOUR_WELL);
    paint_outline(&painter, box, corner_radius, 1.0, COLOUR_CARD);
    if (editor->panel->draw) {
      editor->panel->draw(&editor->scene, &painter);
    }
    painter_close(&painter);
    editor->still_is_stale = false;
  }
}

static void draw_picture(Editor* editor, Painter* painter) {
  refresh_still(editor, painter);
  paint_layer(painter, &editor->still);
  if (editor->panel->draw_live) {
    editor->panel->draw_live(&editor->scene, painter);
  }
}

static bool is_within(Box inner, Box outer) {
  return box_holds(outer, inner.x, inner.y) &&
         box_holds(outer, box_right(inner), box_bottom(inner));
}

static void draw_body(Editor* editor, Painter* painter, Box part) {
  const Layout* const layout = &editor->layout;
  if (layout->picture.height > 0.0 && box_meets(part, layout->picture)) {
    draw_picture(editor, painter);
  }
  for (int i = 0; i < layout->card_count; ++i) {
    if (box_meets(part, layout->cards[i])) {
      paint_rounded(painter, layout->cards[i], corner_radius, COLOUR_CARD);
      const CardTitle* const title = &layout->card_titles[i];
      if (*title->text) {
        paint_text(painter, title->box, ALIGN_LEFT, bold(11.5, editor->scene.colour), title->text);
      }
    }
  }
  if (editor->panel->has_piano && box_meets(part, layout->piano)) {
    draw_piano(editor, painter);
  }
}

static bool is_body_covered(const Editor* editor) {
  return editor->sheet && !editor->sheet->floats;
}

static void draw_part(Editor* editor, Painter* painter, Box part) {
  const Layout* const layout = &editor->layout;
  if (editor->sheet || !is_within(part, layout->picture)) {
    paint_box(painter, part, COLOUR_PAGE, 1.0);
  }
  if (box_meets(part, layout->header)) {
    draw_header(editor, painter);
  }
  if (!is_body_covered(editor)) {
    draw_body(editor, painter, part);
  }
  for (size_t i = 0; i < layout->widget_count; ++i) {
    const Widget* const widget = &layout->widgets[i];
    const bool is_covered = is_body_covered(editor) && box_meets(widget->box, layout->body);
    if (!is_covered && box_meets(part, box_inset(widget->box, -4.0, -4.0))) {
      draw_widget(editor, painter, widget);
    }
  }
  if (editor->sheet) {
    editor->sheet->draw(editor, painter);
  }
  if (box_meets(part, layout->footer)) {
    draw_footer(editor, painter);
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

size_t editor_scroll(Editor* editor, Shift shifts[MOST_SCROLLS]) {
  Damage* const damage = &editor->damage;
  const Layer* const frame = &editor->frame;
  size_t count = 0;
  for (size_t i = 0;
       i < damage->scroll_count && editor_pixels(editor).bytes && !is_body_covered(editor); ++i) {
    Box box = box_on_pixels(damage->scrolls[i].box, frame->scale);
    // Rounding errors must not reach the pixels around it.
    const Shift shift = {area_of(box_inset(box, 0.01, 0.01), frame), damage->scrolls[i].pixels};
    if (!editor->sheet && shift.pixels < shift.area.width && shift.area.height > 0) {
      shift_pixels(frame, shift);
      shifts[count++] = shift;
      box_cut_left(&box, (shift.area.width - shift.pixels) / frame->scale);
    }
    damage_add(damage, box);
  }
  damage->scroll_count = 0;
  return count;
}

size_t editor_paint(Editor* editor, Area changed[MOST_DAMAGED]) {
  if (editor->damage.count == 0 || !editor_pixels(editor).bytes) {
    return 0;
  }
  const double scale = editor->frame.scale;
  const Painter model = {.fonts = &editor->fonts, .observer = editor->observer};
  size_t count = 0;
  for (size_t i = 0; i < editor->damage.count; ++i) {
    const Area area = area_of(editor->damage.boxes[i], &editor->frame);
    if (area.width > 0 && area.height > 0) {
      const Box part = {area.x / scale, area.y / scale, area.width / scale, area.height / scale};
      Painter painter = painter_open(&model, &editor->frame);
      paint_clip(&painter, part);
      draw_part(editor, &painter, part);
      painter_close(&painter);
      changed[count++] = area;
    }
  }
  editor->damage.count = 0;
  cairo_surface_flush(editor->frame.surface);
  return count;
}

Pixels editor_pixels(const Editor* editor) {
  const Layer* const frame = &editor->frame;
  return (Pixels){frame->surface ? cairo_image_surface_get_data(frame->surface) : NULL,
                  frame->width, frame->height};
}
