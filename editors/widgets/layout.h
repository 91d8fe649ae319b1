// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Where everything is in an editor. It depends on the ports and the panel, and not on the font.

#pragma once

#include "pictures/panel.h"

enum { MAX_WIDGETS = 48 };

typedef enum {
  WIDGET_KNOB,
  WIDGET_FIELD, ///< A number without a dial
  WIDGET_LIST,
  WIDGET_TILES,
  WIDGET_SWITCH,
  WIDGET_BUTTON,
  WIDGET_POWER,
  WIDGET_ACTION,
  WIDGET_FILE,
} WidgetKind;

typedef enum { FILE_NAME, FILE_PREVIOUS, FILE_NEXT, FILE_CLEAR } FilePart;
typedef enum { NUMBER_DIAL, NUMBER_TEXT } NumberPart;

typedef struct {
  WidgetKind kind;
  const Control* control; ///< NULL for an action and a file
  const char* name;
  const char* help;
  char short_name[16]; ///< Stands over it in place of the name, unless it is empty
  bool is_large;
  bool is_stacked;
  bool is_under; ///< The lower of a stacked pair
  int card;      ///< Or -1
  Box box;
  uint32_t idle_rules;  ///< A bit for each of the panel's that names it
  const char* why_idle; ///< As last drawn
} Widget;

typedef struct {
  char text[24]; ///< Or empty
  Box box;
} CardTitle;

typedef struct {
  Widget widgets[MAX_WIDGETS]; ///< In the keyboard's order
  size_t widget_count;
  Box cards[MAX_WIDGETS];
  CardTitle card_titles[MAX_WIDGETS];
  int card_rows[MAX_WIDGETS];
  bool starts_row[MAX_WIDGETS]; ///< For each card, whether the panel says so
  int card_count;
  Box natural;
  Box whole;
  Box header;
  Box body;    ///< The picture and the cards
  Box picture; ///< With no height if there is none
  Box piano;   ///< Likewise
  Box footer;
} Layout;

/// Chooses the widgets, and finds the natural size.
void layout_init(Layout* layout, const Description* plugin, const Panel* panel);

/// For a size that is no less than the natural one.
void layout_arrange(Layout* layout, double width, double height);

// The parts of a widget.

static inline const char* widget_label(const Widget* widget) {
  return *widget->short_name ? widget->short_name : widget->name;
}

double widget_natural_width(const Widget* widget);
Box widget_name_box(const Widget* widget);
Box widget_body_box(const Widget* widget);
Box widget_value_box(const Widget* widget);
Box widget_choice_box(const Widget* widget, size_t choice);
Box widget_file_box(const Widget* widget, FilePart part);

/// The plugin must have a file.
static inline const Widget* layout_file_field(const Layout* layout) {
  return &layout->widgets[0];
}

static inline bool widget_is_number(const Widget* widget) {
  return widget->kind == WIDGET_KNOB || widget->kind == WIDGET_FIELD;
}

static inline bool widget_is_choice(const Widget* widget) {
  return widget->kind == WIDGET_LIST || widget->kind == WIDGET_TILES;
}
