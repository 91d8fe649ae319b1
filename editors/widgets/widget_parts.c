// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The width that a widget needs, and the places of its parts.

#include "widgets/layout.h"

#include <string.h>

enum { MIN_LIST_ROWS = 3, NAME_HEIGHT = 18, VALUE_HEIGHT = 24 };

/// Enough for the widest of the usual fonts.
static double room_for(const char* text) {
  return 6.5 * (double)strlen(text);
}

double widget_natural_width(const Widget* widget) {
  const bool is_large_dial = widget->is_large && widget->kind != WIDGET_LIST;
  double width = fmax(is_large_dial ? 104.0 : 78.0, room_for(widget_label(widget)) + 12.0);
  double longest_label = 0.0;
  for (size_t i = 0; widget->control && i < widget->control->label_count; ++i) {
    longest_label = fmax(longest_label, room_for(widget->control->labels[i].label));
  }
  width = fmax(width, longest_label + 34.0);
  if (widget->control && widget->control->quantity == QUANTITY_LEVEL) {
    width = fmax(width, room_for(widget->control->unit) + 64.0);
  }
  if (widget->kind == WIDGET_TILES && widget->control) {
    return fmax(60.0, longest_label + 12.0) * (double)widget->control->label_count + 12.0;
  }
  const bool is_button = widget->kind == WIDGET_BUTTON || widget->kind == WIDGET_ACTION;
  return is_button ? fmax(width, room_for(widget->name) + 40.0) : width;
}

Box widget_name_box(const Widget* widget) {
  return box_inset(box_row(widget->box, 1.0, NAME_HEIGHT), 3.0, 0.0);
}

Box widget_body_box(const Widget* widget) {
  Box body = widget->box;
  box_cut_top(&body, NAME_HEIGHT + 2.0);
  box_cut_bottom(&body, widget->is_stacked || widget_is_choice(widget) ? 2.0 : VALUE_HEIGHT);
  return body;
}

Box widget_value_box(const Widget* widget) {
  const Box body = widget_body_box(widget);
  const double y =
      widget->is_stacked ? box_centre_y(body) : box_bottom(body) + 0.5 * VALUE_HEIGHT - 1;
  return box_around(box_centre_x(body), y, fmin(body.width - 4.0, 104.0), VALUE_HEIGHT - 2.0);
}

Box widget_choice_box(const Widget* widget, size_t choice) {
  const Box body = box_inset(widget_body_box(widget), 6.0, 4.0);
  const double count = (double)widget->control->label_count;
  if (widget->kind == WIDGET_TILES) {
    const double width = body.width / count;
    return (Box){body.x + width * (double)choice, body.y, width, body.height};
  }
  const double height = body.height / fmax(count, MIN_LIST_ROWS);
  const double y = box_centre_y(body) + height * ((double)choice - 0.5 * (count - 1.0));
  return box_around(box_centre_x(body), y, fmin(body.width, widget_natural_width(widget) + 20.0),
                    height);
}

Box widget_file_box(const Widget* widget, FilePart part) {
  enum { BUTTON_WIDTH = 24 };
  Box name = widget->box;
  const Box buttons = box_cut_right(&name, 3 * BUTTON_WIDTH + 6.0);
  const double x = buttons.x + BUTTON_WIDTH * ((double)part - FILE_PREVIOUS);
  return part == FILE_NAME ? name : (Box){x, buttons.y, BUTTON_WIDTH, buttons.height};
}
