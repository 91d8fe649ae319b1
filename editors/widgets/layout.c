// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Parses a panel's layout, and flows its cards into rows.

#include "widgets/layout.h"

#include <stdio.h>
#include <string.h>

enum {
  MARGIN = 16,
  GAP = 10,
  HEADER_HEIGHT = 52,
  PICTURE_HEIGHT = 356,
  LOW_PICTURE_HEIGHT = 326, ///< Over several rows of cards
  CARD_HEIGHT = 140,
  CARD_PADDING = 10,
  FOOTER_HEIGHT = 42,
  LEAST_WIDTH = 800,
  WIDEST_ROW = 1060,
  CELLS_ON_A_CARD = 4, ///< Where no layout says
  LONGEST_LIST = 4,
  LEAST_LIST_ROWS = 3,
  NAME_HEIGHT = 18,
  VALUE_HEIGHT = 24,
};

/// Enough for the widest of the usual fonts.
static double room_for(const char* text) {
  return 6.5 * (double)strlen(text);
}

static WidgetKind kind_for(const Control* control, const Widget* wish, const Panel* panel) {
  if (control->kind == CONTROL_TOGGLE || control->kind == CONTROL_TRIGGER) {
    return control->kind == CONTROL_TOGGLE ? WIDGET_SWITCH : WIDGET_BUTTON;
  }
  if (wish->is_stacked) {
    return WIDGET_FIELD;
  }
  if (control->kind == CONTROL_CHOICE && wish->is_large && panel->draw_icon) {
    return WIDGET_TILES;
  }
  const bool is_short = control->kind == CONTROL_CHOICE && control->label_count <= LONGEST_LIST;
  return is_short ? WIDGET_LIST : WIDGET_KNOB;
}

static double natural_width(const Widget* widget) {
  double width = fmax(widget->is_large ? 104.0 : 78.0, room_for(widget->name) + 12.0);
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

static void add(Layout* layout, Widget widget) {
  if (widget.control) {
    widget.name = widget.control->name;
    widget.help = widget.control->help;
  }
  if (widget.name && layout->widget_count < MOST_WIDGETS) {
    layout->widgets[layout->widget_count++] = widget;
    layout->card_count = widget.card < layout->card_count ? layout->card_count : widget.card + 1;
  }
}

/// Moves past the word at `*at`, and returns its control, or NULL if it names none.
static const Control* read_symbol(const Description* plugin, const char** at) {
  const size_t length = strcspn(*at, " |*/");
  char symbol[64];
  snprintf(symbol, sizeof(symbol), "%.*s", (int)length, *at);
  *at += length;
  return description_control(plugin, symbol);
}

static void add_idle_rules(Layout* layout, const Description* plugin, const Panel* panel) {
  for (uint32_t rule = 0; rule < MOST_IDLE_RULES && panel->idle_rules[rule].why; ++rule) {
    for (const char* at = panel->idle_rules[rule].controls; *at; at += strspn(at, " ")) {
      const Control* const control = read_symbol(plugin, &at);
      for (size_t i = 0; control && i < layout->widget_count; ++i) {
        layout->widgets[i].idle_rules |= (uint32_t)(layout->widgets[i].control == control) << rule;
      }
    }
  }
}

static void add_named(Layout* layout, const Description* plugin, const Panel* panel) {
  int card = 0;
  bool is_under = false;
  for (const char* at = panel->layout ? panel->layout : ""; *at;) {
    const Control* const control = read_symbol(plugin, &at);
    Widget widget = {.control = control,
                     .is_large = *at == '*',
                     .is_stacked = is_under || *at == '/',
                     .is_under = is_under,
                     .card = card};
    if (widget.control) {
      widget.kind = kind_for(widget.control, &widget, panel);
    } else if (panel->action) {
      widget.kind = WIDGET_ACTION;
      widget.name = panel->action->name;
      widget.help = panel->action->help;
    }
    add(layout, widget);
    is_under = *at == '/';
    at += strspn(at, " */");
    card += *at == '|';
    if (strncmp(at, "||", 2) == 0 && card < MOST_WIDGETS) {
      layout->starts_row[card] = true;
    }
    at += strspn(at, " |");
  }
}

static void add_the_rest(Layout* layout, const Description* plugin, const Panel* panel) {
  const int first_card = layout->card_count;
  int added = 0;
  for (const Control* each = plugin->controls; each < plugin->controls + plugin->control_count;
       ++each) {
    bool is_wanted = !each->is_output && !each->is_bypass;
    for (size_t i = 0; i < layout->widget_count; ++i) {
      is_wanted = is_wanted && layout->widgets[i].control != each;
    }
    if (is_wanted) {
      Widget widget = {.control = each, .card = first_card + added++ / CELLS_ON_A_CARD};
      widget.kind = kind_for(each, &widget, panel);
      add(layout, widget);
    }
  }
}

/// Of the cell that starts with widget `i`.
static double cell_width(const Layout* layout, size_t i) {
  const Widget* const widget = &layout->widgets[i];
  const bool is_pair = i + 1 < layout->widget_count && widget[1].is_under;
  return fmax(natural_width(widget), is_pair ? natural_width(widget + 1) : 0.0);
}

typedef struct {
  double cells;
  double fixed; ///< Padding and gaps
} RowWidth;

static RowWidth widen_by_card(RowWidth row, const Layout* layout, int card) {
  for (size_t i = 0; i < layout->widget_count; ++i) {
    if (layout->widgets[i].card == card && !layout->widgets[i].is_under) {
      row.cells += cell_width(layout, i);
    }
  }
  row.fixed += 2 * CARD_PADDING + (row.fixed > 0.0 ? GAP : 0);
  return row;
}

static int row_count(const Layout* layout) {
  return layout->card_count > 0 ? layout->card_rows[layout->card_count - 1] + 1 : 0;
}

static bool has_picture(const Description* plugin, const Panel* panel) {
  bool has_outputs = false;
  for (size_t i = 0; i < plugin->control_count; ++i) {
    has_outputs = has_outputs || plugin->controls[i].is_output;
  }
  return panel->draw || plugin->file || has_outputs;
}

void layout_init(Layout* layout, const Description* plugin, const Panel* panel) {
  *layout = (Layout){0};
  if (plugin->file) {
    add(layout, (Widget){WIDGET_FILE, NULL, plugin->file->name, plugin->file->help, .card = -1});
  }
  add_named(layout, plugin, panel);
  add_the_rest(layout, plugin, panel);
  add_idle_rules(layout, plugin, panel);
  for (size_t i = 0; i < plugin->control_count; ++i) {
    if (plugin->controls[i].is_bypass) {
      add(layout, (Widget){WIDGET_POWER, &plugin->controls[i], .card = -1});
    }
  }

  double width = LEAST_WIDTH;
  RowWidth row = {0};
  for (int card = 0, rows = 0; card < layout->card_count; ++card) {
    row = widen_by_card(row, layout, card);
    if (layout->starts_row[card] || (card > 0 && row.cells + row.fixed > WIDEST_ROW)) {
      row = widen_by_card((RowWidth){0}, layout, card);
      ++rows;
    }
    layout->card_rows[card] = rows;
    width = fmax(width, row.cells + row.fixed + 2 * MARGIN);
  }
  const double height = row_count(layout) > 1 ? LOW_PICTURE_HEIGHT : PICTURE_HEIGHT;
  layout->picture.height = has_picture(plugin, panel) ? height : 0.0;
  layout->natural.width = 20.0 * ceil(width / 20.0);
  layout->natural.height = HEADER_HEIGHT + layout->picture.height +
                           row_count(layout) * (CARD_HEIGHT + GAP) + FOOTER_HEIGHT;
  layout_arrange(layout, layout->natural.width, layout->natural.height);
}

/// Returns the card's right edge.
static double arrange_card(Layout* layout, int card, double x, double y, double stretch) {
  Box cell = {x + CARD_PADDING, y + CARD_PADDING, 0.0, CARD_HEIGHT - 2 * CARD_PADDING};
  for (size_t i = 0; i < layout->widget_count; ++i) {
    Widget* const widget = &layout->widgets[i];
    if (widget->card != card) {
      continue;
    }
    if (!widget->is_under) {
      cell.x += cell.width;
      cell.width = stretch * cell_width(layout, i);
    }
    const double half = 0.5 * cell.height;
    widget->box =
        widget->is_stacked ? box_row(cell, widget->is_under * (half + 3.0), half - 3.0) : cell;
  }
  layout->cards[card] = (Box){x, y, box_right(cell) + CARD_PADDING - x, CARD_HEIGHT};
  return box_right(layout->cards[card]);
}

static void arrange_row(Layout* layout, int row, Box room) {
  RowWidth width = {0};
  for (int card = 0; card < layout->card_count; ++card) {
    width = layout->card_rows[card] == row ? widen_by_card(width, layout, card) : width;
  }
  const double stretch = (room.width - width.fixed) / fmax(width.cells, 1.0);
  for (int card = 0; card < layout->card_count; ++card) {
    if (layout->card_rows[card] == row) {
      room.x = arrange_card(layout, card, room.x, room.y, stretch) + GAP;
    }
  }
}

void layout_arrange(Layout* layout, double width, double height) {
  layout->whole = (Box){0.0, 0.0, width, height};
  Box rest = box_inset(layout->whole, MARGIN, 0.0);
  layout->header = box_cut_top(&rest, HEADER_HEIGHT);
  layout->footer = box_cut_bottom(&rest, FOOTER_HEIGHT);
  layout->body = rest;
  const double spare = rest.height - row_count(layout) * (CARD_HEIGHT + GAP);
  layout->picture = box_cut_top(&rest, layout->picture.height > 0.0 ? spare : 0.0);
  for (int row = 0; row < row_count(layout); ++row) {
    box_cut_top(&rest, GAP);
    arrange_row(layout, row, box_cut_top(&rest, CARD_HEIGHT));
  }
  for (Widget* each = layout->widgets; each < layout->widgets + layout->widget_count; ++each) {
    if (each->kind == WIDGET_POWER) {
      each->box = (Box){box_right(layout->header) - 108.0, 11.0, 108.0, 30.0};
    } else if (each->kind == WIDGET_FILE) {
      each->box = (Box){layout->picture.x + 14.0, layout->picture.y + 12.0, SCENE_FILE_WIDTH, 50.0};
    }
  }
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
  const double height = body.height / fmax(count, LEAST_LIST_ROWS);
  const double y = box_centre_y(body) + height * ((double)choice - 0.5 * (count - 1.0));
  return box_around(box_centre_x(body), y, fmin(body.width, natural_width(widget) + 20.0), height);
}

Box widget_file_box(const Widget* widget, FilePart part) {
  enum { BUTTON_WIDTH = 24 };
  Box name = widget->box;
  const Box buttons = box_cut_right(&name, 3 * BUTTON_WIDTH + 6.0);
  const double x = buttons.x + BUTTON_WIDTH * ((double)part - FILE_PREVIOUS);
  return part == FILE_NAME ? name : (Box){x, buttons.y, BUTTON_WIDTH, buttons.height};
}
