// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "bar/preset_list.h"

#include "bar/bar_layout.h"
#include "base/utf8.h"
#include "dsp/base/maths.h"
#include "widgets/icons.h"
#include "widgets/scroll.h"
#include "widgets/sheet.h"

#include <stdlib.h>
#include <string.h>

enum { SCROLL_BAR_WIDTH = 16 };

static long row_count(const PresetList* list) {
  return (long)list->session->library.count;
}

static ListLayout layout_of(const PresetList* list) {
  return list_layout(&list->form->layout, list->session->library.count);
}

static void show(PresetList* list, long first_row, long hot_row) {
  const ListLayout layout = layout_of(list);
  first_row = scroll_clamp(first_row, layout.page, row_count(list));
  if (first_row != list->first_row || hot_row != list->hot_row) {
    list->first_row = first_row;
    list->hot_row = hot_row;
    damage_add(&list->form->damage, layout.whole);
  }
}

static void select_row(PresetList* list, long wish) {
  const long row = lround(clamp((double)wish, 0.0, (double)row_count(list) - 1.0));
  show(list, scroll_reveal(list->first_row, layout_of(list).page, row), row);
}

static void select_by_initial(PresetList* list, uint32_t character) {
  char typed[UTF8_MAX_BYTES + 1] = "";
  utf8_encode(character, typed);
  char* const initial = name_fold(typed);
  for (long step = 1; initial && step <= row_count(list); ++step) {
    const long row = (list->hot_row + step) % row_count(list);
    if (strncmp(list->session->library.presets[row]->folded_name, initial, strlen(initial)) == 0) {
      select_row(list, row);
      break;
    }
  }
  free(initial);
}

static void load_hot_row(PresetList* list) {
  const long row = list->hot_row;
  if (row >= 0) {
    sheet_dismiss(list->form);
    session_load(list->session, list->session->library.presets[row]);
  }
}

static bool take_key(void* state, const InputEvent* input) {
  PresetList* const list = state;
  const KeyName key = input->key;
  const long row = list->hot_row;
  if (sheet_is_cancel_key(input)) {
    sheet_dismiss(list->form);
  } else if (key == KEY_ENTER) {
    load_hot_row(list);
  } else if (key == KEY_UP || key == KEY_DOWN) {
    select_row(list, row + (key == KEY_UP ? -1 : 1));
  } else if (key == KEY_PAGE_UP || key == KEY_PAGE_DOWN) {
    select_row(list, row + (key == KEY_PAGE_UP ? -1 : 1) * layout_of(list).page);
  } else if (key == KEY_HOME || key == KEY_END) {
    select_row(list, key == KEY_HOME ? 0 : row_count(list));
  } else if (key == KEY_CHARACTER && !input->control && input->character != ' ') {
    select_by_initial(list, input->character);
  } else {
    return false;
  }
  return true;
}

static void take_pointer(void* state, const InputEvent* input, bool is_double) {
  PresetList* const list = state;
  (void)is_double;
  const ListLayout layout = layout_of(list);
  const bool is_inside = input->kind != INPUT_LEAVE && box_holds(layout.whole, input->x, input->y);
  const bool is_on_bar = is_inside && row_count(list) > layout.page &&
                         input->x > box_right(layout.whole) - SCROLL_BAR_WIDTH;
  const double rows_down = (input->y - layout.first_row.y) / layout.first_row.height;
  list->holds_thumb =
      input->kind == INPUT_PRESS ? is_on_bar : list->holds_thumb && input->kind != INPUT_RELEASE;
  if (list->holds_thumb) {
    const double middle = rows_down / (double)layout.page * (double)row_count(list);
    show(list, lround(middle) - layout.page / 2, -1);
  } else if (is_inside && input->kind != INPUT_RELEASE) {
    show(list, list->first_row - (long)input->notches * ROWS_IN_A_NOTCH, list->hot_row);
    const long row = list->first_row + (long)clamp(rows_down, 0.0, (double)layout.page - 1.0);
    show(list, list->first_row, is_on_bar ? -1 : row);
    if (input->kind == INPUT_PRESS) {
      load_hot_row(list);
    }
  } else if (input->kind == INPUT_PRESS) {
    sheet_dismiss(list->form);
  }
}

static void advance(void* state) {
  PresetList* const list = state;
  show(list, list->first_row, list->hot_row); // The window may have grown
}

static Help help(const void* state) {
  const PresetList* const list = state;
  const PresetLibrary* const library = &list->session->library;
  const char* const text =
      library->count > library->factory_count
          ? "Click one to load it, or use Up, Down and Enter. Your own are below the line."
          : "Click one to load it, or use Up, Down and Enter.";
  return (Help){"Preset", text, false};
}

static void draw_row(const PresetList* list, Painter* painter, Box box, long row) {
  const PresetLibrary* const library = &list->session->library;
  const EditorPreset* const preset = library->presets[row];
  const bool is_hot = row == list->hot_row;
  if (row == (long)library->factory_count && row > list->first_row) {
    paint_rule_across(painter, box.x + 4.0, box.y, box.width - 8.0, COLOUR_DIMMED);
  }
  if (is_hot) {
    paint_rounded(painter, box_inset(box, 0.0, 1.5), 5.0, COLOUR_RAISED);
  }
  const Box mark = box_cut_left(&box, 28.0);
  if (preset->is_damaged) {
    draw_icon(painter, ICON_CROSS, mark, 0.85, COLOUR_ALERT);
  } else if (preset == list->session->status.preset) {
    draw_icon(painter, ICON_TICK, mark, 1.0, list->form->scene.colour);
  }
  box_cut_right(&box, 8.0);
  paint_text(painter, box, ALIGN_LEFT, regular(12.5, is_hot ? COLOUR_TEXT : COLOUR_LABEL),
             preset->name);
}

static void draw(const void* state, Painter* painter) {
  const PresetList* const list = state;
  const long count = row_count(list);
  const long first = list->first_row;
  const ListLayout layout = layout_of(list);
  draw_floating_sheet(list->form, painter, layout.whole);
  for (long i = 0; i < layout.page && first + i < count; ++i) {
    Box box = list_row_box(&layout, i);
    box_cut_right(&box, count > layout.page ? 9.0 : 0.0);
    if (paint_reaches(painter, box)) {
      draw_row(list, painter, box, first + i);
    }
  }
  if (count > layout.page) {
    Box rows = box_inset(layout.whole, 5.0, 8.0);
    const Box bar = box_cut_right(&rows, 6.0);
    paint_rounded(painter, scroll_thumb_box(bar, first, layout.page, count), 3.0, COLOUR_DIMMED);
  }
}

void preset_list_open(PresetList* list, BarSession* session) {
  static const Sheet sheet = {draw, advance, take_key, take_pointer, help, NULL, true};
  const long row = library_index(&session->library, session->status.preset);
  sheet_open(session->form, &sheet, list);
  *list = (PresetList){.form = session->form, .session = session};
  show(list, row - layout_of(list).page / 2, row);
}
