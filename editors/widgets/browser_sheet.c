// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "widgets/browser_sheet.h"

#include "widgets/browser_drawing.h"
#include "widgets/file_choice.h"
#include "widgets/focus.h"
#include "widgets/hover.h"
#include "widgets/scroll.h"
#include "widgets/sheet.h"

/// A folder that is read sooner gets no message, which would only flicker.
static const double slow_seconds = 0.2;

static void damage_browser(Form* form) {
  damage_add(&form->damage, box_union(form->layout.body, form->layout.footer));
}

static long page_of(const Form* form) {
  return browser_layout(form->layout.body).page;
}

static void scroll_to(Form* form, long first_row) {
  first_row = scroll_clamp(first_row, page_of(form), form->browser.row_count);
  if (first_row != form->browser_view.first_row) {
    form->browser_view.first_row = first_row;
    form->browser_view.hot_row = -1;
    damage_browser(form);
  }
}

/// After anything that may have changed the folder, the rows, the selection or the choice.
static void show_change(Form* form) {
  if (*form->browser.choice) {
    file_choice_send(form, form->browser.choice);
    sheet_close(form);
    return;
  }
  scroll_to(form,
            scroll_reveal(form->browser_view.first_row, page_of(form), form->browser.selected));
  damage_browser(form);
}

static void advance(void* state) {
  Form* const form = state;
  BrowserView* const view = &form->browser_view;
  if (browser_poll(&form->browser)) {
    view->first_row = form->browser.selected - page_of(form) / 2;
    show_change(form);
  }
  scroll_to(form, view->first_row); // The window may have grown
  view->waiting_since = form->browser.listing ? form->scene.now : view->waiting_since;
  const bool is_slow = form->scene.now - view->waiting_since > slow_seconds;
  if (is_slow != view->is_slow) {
    view->is_slow = is_slow;
    damage_browser(form);
  }
}

/// Returns false for a key that is the host's.
static bool use_key(Form* form, const InputEvent* input) {
  Browser* const browser = &form->browser;
  const FolderEntry* const selection = browser_selection(browser);
  switch (input->key) {
  case KEY_CHARACTER:
    if (input->character == ' ' && !*browser->filter) {
      return false;
    }
    browser_type(browser, input->character);
    break;
  case KEY_BACKSPACE:
    browser_erase(browser);
    break;
  case KEY_DELETE:
    browser_clear_filter(browser);
    break;
  case KEY_TAB:
    browser_complete(browser);
    break;
  case KEY_ENTER:
    browser_accept(browser);
    break;
  case KEY_LEFT:
    browser_go_up(browser);
    break;
  case KEY_RIGHT:
    if (selection && selection->is_folder) {
      browser_accept(browser);
    }
    break;
  case KEY_UP:
  case KEY_DOWN:
    browser_select(browser, browser->selected + (input->key == KEY_UP ? -1 : 1));
    break;
  case KEY_PAGE_UP:
  case KEY_PAGE_DOWN:
    browser_select(browser,
                   browser->selected + (input->key == KEY_PAGE_UP ? -1 : 1) * page_of(form));
    break;
  case KEY_HOME:
  case KEY_END:
    browser_select(browser, input->key == KEY_HOME ? 0 : browser->row_count);
    break;
  case KEY_ESCAPE:
  case KEY_OTHER:
    return false;
  }
  return true;
}

static bool take_key(void* state, const InputEvent* input) {
  Form* const form = state;
  if (sheet_is_cancel_key(input)) {
    sheet_close(form);
  } else if (input_is_shortcut(input, 'h')) {
    browser_show_all(&form->browser, !form->browser.shows_all);
  } else if (input->control || !use_key(form, input)) {
    return false;
  }
  form->has_keyboard |= form->sheet != NULL; // Carla takes it at a click, and hands it back
  form_clear_error(form);
  show_change(form);
  return true;
}

static void damage_hover(Form* form, const BrowserLayout* layout) {
  const BrowserView* const view = &form->browser_view;
  if (view->hot_row >= 0) {
    damage_add(&form->damage, browser_row_box(layout, view->hot_row - view->first_row));
  } else if (view->hot_part != BROWSER_NOTHING && view->hot_part != BROWSER_ROWS) {
    damage_add(&form->damage, layout->parts[view->hot_part]);
  }
}

static void hover(Form* form, const BrowserLayout* layout, double x, double y) {
  BrowserView* const view = &form->browser_view;
  BrowserPart part = BROWSER_NOTHING;
  for (BrowserPart each = BROWSER_UP; each < BROWSER_PARTS; ++each) {
    part = box_holds(layout->parts[each], x, y) ? each : part;
  }
  const Box first = browser_row_box(layout, 0);
  long row = view->first_row + (long)((y - first.y) / first.height);
  row = part == BROWSER_ROWS && row < form->browser.row_count ? row : -1;
  if (part != view->hot_part) {
    damage_add(&form->damage, form->layout.footer);
  }
  if (part != view->hot_part || row != view->hot_row) {
    damage_hover(form, layout);
    view->hot_part = part;
    view->hot_row = row;
    damage_hover(form, layout);
  }
}

static void drag_thumb(Form* form, const BrowserLayout* layout, double y) {
  const long count = form->browser.row_count;
  if (count > layout->page) {
    const Box thumb = browser_thumb_box(layout, 0, count);
    const double travel = layout->parts[BROWSER_SCROLL_BAR].height - thumb.height;
    const double share = (y - form->browser_view.thumb_offset - box_centre_y(thumb)) / travel;
    scroll_to(form, lround(share * (double)(count - layout->page)));
  }
}

/// Beside the thumb, a press brings that to the pointer.
static void grab_thumb(Form* form, const BrowserLayout* layout, double x, double y) {
  BrowserView* const view = &form->browser_view;
  if (form->browser.row_count > layout->page) {
    const Box thumb = browser_thumb_box(layout, view->first_row, form->browser.row_count);
    view->thumb_offset = box_holds(thumb, x, y) ? y - box_centre_y(thumb) : 0.0;
    view->holds_thumb = true;
    drag_thumb(form, layout, y);
  }
}

static void click(Form* form, bool is_double) {
  Browser* const browser = &form->browser;
  const BrowserView* const view = &form->browser_view;
  if (view->hot_row >= 0) {
    const bool accepts = is_double && view->hot_row == browser->selected;
    browser_select(browser, view->hot_row);
    if (accepts) {
      browser_accept(browser);
    }
  } else if (view->hot_part == BROWSER_UP) {
    browser_go_up(browser);
  } else if (view->hot_part == BROWSER_HOME) {
    browser_go_home(browser);
  } else if (view->hot_part == BROWSER_SHOW_ALL) {
    browser_show_all(browser, !browser->shows_all);
  } else if (view->hot_part == BROWSER_OPEN) {
    browser_accept(browser);
  } else if (view->hot_part == BROWSER_CANCEL) {
    sheet_close(form);
  } else {
    return;
  }
  show_change(form);
}

static void take_pointer(void* state, const InputEvent* input, bool is_double) {
  Form* const form = state;
  const BrowserLayout layout = browser_layout(form->layout.body);
  BrowserView* const view = &form->browser_view;
  view->holds_thumb &= input->kind != INPUT_RELEASE;
  if (view->holds_thumb) {
    drag_thumb(form, &layout, input->y);
    return;
  }
  if (input->kind == INPUT_WHEEL) {
    scroll_to(form, view->first_row - (long)input->notches * ROWS_IN_A_NOTCH);
  }
  hover(form, &layout, input->kind == INPUT_LEAVE ? -1.0 : input->x, input->y);
  if (input->kind == INPUT_PRESS) {
    form_clear_error(form);
    focus_set(form, layout_file_field(&form->layout));
    if (view->hot_part == BROWSER_SCROLL_BAR) {
      grab_thumb(form, &layout, input->x, input->y);
    }
    click(form, is_double);
  }
}

static Help help(const void* state) {
  static const char* const texts[BROWSER_PARTS] = {
      [BROWSER_UP] = "Go to the folder above this one. Left and Backspace do the same.",
      [BROWSER_HOME] = "Go to your home folder. Typing ~ does the same.",
      [BROWSER_SHOW_ALL] =
          "Also list hidden files, and files of other kinds. Ctrl-H does the same.",
      [BROWSER_CANCEL] = "Close the browser and change nothing. Ctrl-W does the same.",
  };
  static const char usual[] = "Type a part of a name, or a path that starts with / or ~. Tab "
                              "completes, Enter opens and Ctrl-W cancels.";
  const Form* const form = state;
  const char* const text = texts[form->browser_view.hot_part];
  return (Help){form->scene.plugin->file->name, text ? text : usual, false};
}

static void draw(const void* form, Painter* painter) {
  draw_browser(form, painter);
}

static void close_browser(void* form) {
  browser_close(&((Form*)form)->browser);
}

void browser_sheet_open(Form* form) {
  static const Sheet sheet = {draw, advance, take_key, take_pointer, help, close_browser, false};
  sheet_open(form, &sheet, form);
  form->browser_view = (BrowserView){.hot_row = -1, .waiting_since = form->scene.now};
  form->browser.extensions = form->panel->extensions;
  browser_open(&form->browser, file_choice_path(form), file_choice_is_from_host(form));
  focus_set(form, layout_file_field(&form->layout));
  hover_clear(form);
}
