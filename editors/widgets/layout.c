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
  TITLE_HEIGHT = 20,
  PIANO_HEIGHT = 52,
  FOOTER_HEIGHT = 42,
  MIN_WIDTH = 800,
  WIDEST_ROW = 1060,
  CELLS_ON_A_CARD = 4, ///< Where no layout says
  LONGEST_LIST = 4,
};

static WidgetKind kind_for(const Control* control, const Widget* wish, const Panel* panel) {
  if (control->kind == CONTROL_TOGGLE || control->kind == CONTROL_TRIGGER) {
    return control->kind == CONTROL_TOGGLE ? WIDGET_SWITCH : WIDGET_BUTTON;
  }
  if (wish->is_stacked) {
    return WIDGET_FIELD;
  }
  if (control->kind == CONTROL_CHOICE && wish->is_large) {
    return panel->draw_icon ? WIDGET_TILES : WIDGET_LIST;
  }
  const bool is_short = control->kind == CONTROL_CHOICE && control->label_count <= LONGEST_LIST;
  return is_short ? WIDGET_LIST : WIDGET_KNOB;
}

static void add(Layout* layout, Widget widget) {
  if (widget.control) {
    widget.name = widget.control->name;
    widget.help = widget.control->help;
  }
  if (widget.name && layout->widget_count < MAX_WIDGETS) {
    layout->widgets[layout->widget_count++] = widget;
    layout->card_count = widget.card < layout->card_count ? layout->card_count : widget.card + 1;
  }
}

/// Copies the text up to any of the `ends`, and moves past it.
static void read_text(const char** at, const char* ends, char* text, size_t size) {
  const size_t length = strcspn(*at, ends);
  snprintf(text, size, "%.*s", (int)length, *at);
  *at += length;
}

/// Moves past the word at `*at`, and returns its control, or NULL if it names none.
static const Control* read_symbol(const Description* plugin, const char** at) {
  char symbol[64];
  read_text(at, " |*/=", symbol, sizeof(symbol));
  return description_control(plugin, symbol);
}

static void add_idle_rules(Layout* layout, const Description* plugin, const Panel* panel) {
  for (uint32_t rule = 0; rule < MAX_IDLE_RULES && panel->idle_rules[rule].why; ++rule) {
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
    if (at[strcspn(at, ":|")] == ':' && card < MAX_WIDGETS) {
      read_text(&at, ":", layout->card_titles[card].text, sizeof(layout->card_titles->text));
      at += strspn(at, ": ");
    }
    Widget widget = {.control = read_symbol(plugin, &at), .is_under = is_under, .card = card};
    at += *at == '=';
    read_text(&at, " |*/", widget.short_name, sizeof(widget.short_name));
    widget.is_large = *at == '*';
    widget.is_stacked = is_under || *at == '/';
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
    if (strncmp(at, "||", 2) == 0 && card < MAX_WIDGETS) {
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
  return fmax(widget_natural_width(widget), is_pair ? widget_natural_width(widget + 1) : 0.0);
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

/// If the first card has a title, all leave room for one.
static double card_height(const Layout* layout) {
  return CARD_HEIGHT + (*layout->card_titles->text ? TITLE_HEIGHT : 0);
}

static double height_under_picture(const Layout* layout) {
  return row_count(layout) * (card_height(layout) + GAP) +
         (layout->piano.height > 0.0 ? layout->piano.height + GAP : 0.0);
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

  double width = MIN_WIDTH;
  RowWidth row = {0};
  const bool wraps = !panel->layout || !strstr(panel->layout, "||");
  for (int card = 0, rows = 0; card < layout->card_count; ++card) {
    row = widen_by_card(row, layout, card);
    if (layout->starts_row[card] || (wraps && card > 0 && row.cells + row.fixed > WIDEST_ROW)) {
      row = widen_by_card((RowWidth){0}, layout, card);
      ++rows;
    }
    layout->card_rows[card] = rows;
    width = fmax(width, row.cells + row.fixed + 2 * MARGIN);
  }
  const double usual_height = row_count(layout) > 1 ? LOW_PICTURE_HEIGHT : PICTURE_HEIGHT;
  const double height = panel->picture_height > 0.0 ? panel->picture_height : usual_height;
  layout->piano.height = panel->has_piano ? PIANO_HEIGHT : 0.0;
  layout->picture.height = has_picture(plugin, panel) ? height : 0.0;
  layout->natural.width = 20.0 * ceil(width / 20.0);
  layout->natural.height =
      HEADER_HEIGHT + layout->picture.height + height_under_picture(layout) + FOOTER_HEIGHT;
  layout_arrange(layout, layout->natural.width, layout->natural.height);
}

/// Returns the card's right edge.
static double arrange_card(Layout* layout, int card, double x, double y, double stretch) {
  const double height = card_height(layout);
  Box cell = {x + CARD_PADDING, y + height - CARD_HEIGHT + CARD_PADDING, 0.0,
              CARD_HEIGHT - 2 * CARD_PADDING};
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
  layout->cards[card] = (Box){x, y, box_right(cell) + CARD_PADDING - x, height};
  layout->card_titles[card].box = box_inset(box_row(layout->cards[card], 8.0, 16.0), 16.0, 0.0);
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
  const double spare = rest.height - height_under_picture(layout);
  layout->picture = box_cut_top(&rest, layout->picture.height > 0.0 ? spare : 0.0);
  for (int row = 0; row < row_count(layout); ++row) {
    box_cut_top(&rest, GAP);
    arrange_row(layout, row, box_cut_top(&rest, card_height(layout)));
  }
  layout->piano = box_cut_bottom(&rest, layout->piano.height);
  for (Widget* each = layout->widgets; each < layout->widgets + layout->widget_count; ++each) {
    if (each->kind == WIDGET_POWER) {
      each->box = (Box){box_right(layout->header) - 108.0, 11.0, 108.0, 30.0};
    } else if (each->kind == WIDGET_FILE) {
      each->box = (Box){layout->picture.x + 14.0, layout->picture.y + 12.0, SCENE_FILE_WIDTH, 50.0};
    }
  }
}
