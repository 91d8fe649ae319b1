// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Works the list of presets with the pointer and the keys.

#include "dsp/base/maths.h"
#include "text/utf8.h"
#include "widgets/editor_private.h"

#include <stdlib.h>
#include <string.h>

enum { ROWS_IN_A_NOTCH = 3, SCROLL_BAR_WIDTH = 16 };

static long row_count(const Editor* editor) {
  return (long)editor->session.library.count;
}

static ListLayout layout_of(const Editor* editor) {
  return list_layout(&editor->layout, editor->session.library.count);
}

static void show(Editor* editor, long first_row, long hot_row) {
  PresetList* const list = &editor->bar.list;
  const ListLayout layout = layout_of(editor);
  first_row = lround(clamp((double)first_row, 0.0, (double)(row_count(editor) - layout.page)));
  if (first_row != list->first_row || hot_row != list->hot_row) {
    list->first_row = first_row;
    list->hot_row = hot_row;
    damage_add(&editor->damage, layout.whole);
  }
}

static void select_row(Editor* editor, long wish) {
  const double row = clamp((double)wish, 0.0, (double)row_count(editor) - 1.0);
  const double reach = (double)layout_of(editor).page - 1.0;
  show(editor, lround(clamp((double)editor->bar.list.first_row, row - reach, row)), lround(row));
}

static void select_by_initial(Editor* editor, uint32_t character) {
  char typed[UTF8_MAX_BYTES + 1] = "";
  utf8_encode(character, typed);
  char* const initial = name_fold(typed);
  for (long step = 1; initial && step <= row_count(editor); ++step) {
    const long row = (editor->bar.list.hot_row + step) % row_count(editor);
    if (strncmp(editor->session.library.presets[row]->folded_name, initial, strlen(initial)) == 0) {
      select_row(editor, row);
      break;
    }
  }
  free(initial);
}

static void load_hot_row(Editor* editor) {
  const long row = editor->bar.list.hot_row;
  if (row >= 0) {
    bar_close_sheet(editor);
    session_load(editor, editor->session.library.presets[row]);
  }
}

static bool take_key(Editor* editor, const InputEvent* input) {
  const KeyName key = input->key;
  const long row = editor->bar.list.hot_row;
  if (bar_is_cancel_key(input)) {
    bar_close_sheet(editor);
  } else if (key == KEY_ENTER) {
    load_hot_row(editor);
  } else if (key == KEY_UP || key == KEY_DOWN) {
    select_row(editor, row + (key == KEY_UP ? -1 : 1));
  } else if (key == KEY_PAGE_UP || key == KEY_PAGE_DOWN) {
    select_row(editor, row + (key == KEY_PAGE_UP ? -1 : 1) * layout_of(editor).page);
  } else if (key == KEY_HOME || key == KEY_END) {
    select_row(editor, key == KEY_HOME ? 0 : row_count(editor));
  } else if (key == KEY_CHARACTER && !input->control && input->character != ' ') {
    select_by_initial(editor, input->character);
  } else {
    return false;
  }
  return true;
}

static void take_pointer(Editor* editor, const InputEvent* input, double x, double y,
                         bool is_double) {
  (void)is_double;
  PresetList* const list = &editor->bar.list;
  const ListLayout layout = layout_of(editor);
  const bool is_inside = input->kind != INPUT_LEAVE && box_holds(layout.whole, x, y);
  const bool is_on_bar = is_inside && row_count(editor) > layout.page &&
                         x > box_right(layout.whole) - SCROLL_BAR_WIDTH;
  const double rows_down = (y - layout.first_row.y) / layout.first_row.height;
  list->holds_thumb =
      input->kind == INPUT_PRESS ? is_on_bar : list->holds_thumb && input->kind != INPUT_RELEASE;
  if (list->holds_thumb) {
    const double middle = rows_down / (double)layout.page * (double)row_count(editor);
    show(editor, lround(middle) - layout.page / 2, -1);
  } else if (is_inside && input->kind != INPUT_RELEASE) {
    show(editor, list->first_row - (long)input->notches * ROWS_IN_A_NOTCH, list->hot_row);
    const long row = list->first_row + (long)clamp(rows_down, 0.0, (double)layout.page - 1.0);
    show(editor, list->first_row, is_on_bar ? -1 : row);
    if (input->kind == INPUT_PRESS) {
      load_hot_row(editor);
    }
  } else if (input->kind == INPUT_PRESS) {
    bar_close_sheet(editor);
  }
}

static void advance(Editor* editor) {
  show(editor, editor->bar.list.first_row, editor->bar.list.hot_row); // The window may have grown
}

static const char* help(const Editor* editor) {
  const PresetLibrary* const library = &editor->session.library;
  return library->count > library->factory_count
             ? "Click one to load it, or use Up, Down and Enter. Your own are below the line."
             : "Click one to load it, or use Up, Down and Enter.";
}

void preset_list_open(Editor* editor) {
  static const Sheet sheet = {draw_preset_list, advance, take_key, take_pointer, help, true};
  const long row = library_index(&editor->session.library, editor->session.status.preset);
  editor->sheet = &sheet;
  editor->bar.list = (PresetList){0};
  show(editor, row - layout_of(editor).page / 2, row);
}
