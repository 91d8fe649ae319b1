// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "widgets/widget_drawing.h"

#include "widgets/look.h"

static Look look_of(const Form* form, const Widget* widget) {
  const bool is_hot = form->hover.widget == widget;
  const bool is_dim = widget->why_idle != NULL;
  const Colour name_colour = is_hot ? COLOUR_TEXT : COLOUR_LABEL;
  return (Look){
      .value = widget->control ? form_value(form, widget->control) : 0.0,
      .colour = is_dim ? COLOUR_DIMMED : form->scene.colour,
      .name_colour = is_dim ? COLOUR_MUTED : name_colour,
      .value_colour = is_dim ? COLOUR_MUTED : COLOUR_TEXT,
      .is_hot = is_hot,
      .hot_part = is_hot ? form->hover.part : -1,
  };
}

void draw_widget(const Form* form, Painter* painter, const Widget* widget) {
  const Look look = look_of(form, widget);
  if (widget_is_number(widget) || widget_is_choice(widget) || widget->kind == WIDGET_SWITCH) {
    paint_text(painter, widget_name_box(widget), ALIGN_CENTRE, regular(12.0, look.name_colour),
               widget_label(widget));
  }
  switch (widget->kind) {
  case WIDGET_KNOB:
  case WIDGET_FIELD:
    draw_number(form, painter, widget, &look);
    break;
  case WIDGET_LIST:
  case WIDGET_TILES:
    draw_choice(form, painter, widget, &look);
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
    draw_file(form, painter, widget, &look);
    break;
  }
  if (form->focus == widget && !form->is_typing) {
    const double radius = widget->kind == WIDGET_POWER ? 18.0 : 8.0;
    paint_outline(painter, box_inset(widget->box, widget->card < 0 ? -3.0 : 0.0, -3.0), radius, 1.5,
                  form->scene.colour);
  }
}
