// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Opens and closes the file browser, and works it with the pointer and the keys.

#include "dsp/base/maths.h"
#include "widgets/editor_private.h"

enum { ROWS_IN_A_NOTCH = 3 };

/// A folder that is read sooner gets no message, which would only flicker.
static const double slow_seconds = 0.2;

static void damage_browser(Editor* editor) {
  damage_add(&editor->damage, box_union(editor->layout.body, editor->layout.footer));
}

static long page_of(const Editor* editor) {
  return browser_layout(editor->layout.body).page;
}

static void scroll_to(Editor* editor, long first_row) {
  const double last = fmax(0.0, (double)(editor->browser.row_count - page_of(editor)));
  first_row = lround(clamp((double)first_row, 0.0, last));
  if (first_row != editor->browser_view.first_row) {
    editor->browser_view.first_row = first_row;
    editor->browser_view.hot_row = -1;
    damage_browser(editor);
  }
}

/// After anything that may have changed the folder, the rows, the selection or the choice.
static void show_change(Editor* editor) {
  if (*editor->browser.choice) {
    editor_send_file(editor, editor->browser.choice);
    editor_close_sheet(editor);
    return;
  }
  const double selected = (double)editor->browser.selected;
  scroll_to(editor, lround(clamp((double)editor->browser_view.first_row,
                                 selected - (double)page_of(editor) + 1.0, selected)));
  damage_browser(editor);
}

static void advance(Editor* editor) {
  BrowserView* const view = &editor->browser_view;
  if (browser_poll(&editor->browser)) {
    view->first_row = editor->browser.selected - page_of(editor) / 2;
    show_change(editor);
  }
  scroll_to(editor, view->first_row); // The window may have grown
  view->waiting_since = editor->browser.listing ? editor->scene.now : view->waiting_since;
  const bool is_slow = editor->scene.now - view->waiting_since > slow_seconds;
  if (is_slow != view->is_slow) {
    view->is_slow = is_slow;
    damage_browser(editor);
  }
}

/// Returns false for a key that is the host's.
static bool use_key(Editor* editor, const InputEvent* input) {
  Browser* const browser = &editor->browser;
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
                   browser->selected + (input->key == KEY_PAGE_UP ? -1 : 1) * page_of(editor));
    break;
  case KEY_HOME:
  case KEY_END:
    browser_select(browser, input->key == KEY_HOME ? 0 : browser->row_count);
    break;
  case KEY_ESCAPE:
    editor_close_sheet(editor);
    break;
  case KEY_OTHER:
    return false;
  }
  return true;
}

static bool use_shortcut(Editor* editor, uint32_t character) {
  if (character == 'w' || character == 'W') { // Carla keeps Escape for itself
    editor_close_sheet(editor);
  } else if (character == 'h' || character == 'H') {
    browser_show_all(&editor->browser, !editor->browser.shows_all);
  } else {
    return false;
  }
  return true;
}

static bool take_key(Editor* editor, const InputEvent* input) {
  const bool is_used =
      input->control ? use_shortcut(editor, input->character) : use_key(editor, input);
  if (is_used) {
    editor->has_keyboard |= editor->sheet != NULL; // Carla takes it at a click, and hands it back
    editor_complain(editor, "");
    show_change(editor);
  }
  return is_used;
}

static void damage_hover(Editor* editor, const BrowserLayout* layout) {
  const BrowserView* const view = &editor->browser_view;
  if (view->hot_row >= 0) {
    damage_add(&editor->damage, browser_row_box(layout, view->hot_row - view->first_row));
  } else if (view->hot_part != BROWSER_NOTHING && view->hot_part != BROWSER_ROWS) {
    damage_add(&editor->damage, layout->parts[view->hot_part]);
  }
}

static void hover(Editor* editor, const BrowserLayout* layout, double x, double y) {
  BrowserView* const view = &editor->browser_view;
  BrowserPart part = BROWSER_NOTHING;
  for (BrowserPart each = BROWSER_UP; each < BROWSER_PARTS; ++each) {
    part = box_holds(layout->parts[each], x, y) ? each : part;
  }
  const Box first = browser_row_box(layout, 0);
  long row = view->first_row + (long)((y - first.y) / first.height);
  row = part == BROWSER_ROWS && row < editor->browser.row_count ? row : -1;
  if (part != view->hot_part) {
    damage_add(&editor->damage, editor->layout.footer);
  }
  if (part != view->hot_part || row != view->hot_row) {
    damage_hover(editor, layout);
    view->hot_part = part;
    view->hot_row = row;
    damage_hover(editor, layout);
  }
}

static void drag_thumb(Editor* editor, const BrowserLayout* layout, double y) {
  const long count = editor->browser.row_count;
  if (count > layout->page) {
    const Box thumb = browser_thumb_box(layout, 0, count);
    const double travel = layout->parts[BROWSER_SCROLL_BAR].height - thumb.height;
    const double share = (y - editor->browser_view.thumb_offset - box_centre_y(thumb)) / travel;
    scroll_to(editor, lround(share * (double)(count - layout->page)));
  }
}

/// Beside the thumb, a press brings that to the pointer.
static void grab_thumb(Editor* editor, const BrowserLayout* layout, double x, double y) {
  BrowserView* const view = &editor->browser_view;
  if (editor->browser.row_count > layout->page) {
    const Box thumb = browser_thumb_box(layout, view->first_row, editor->browser.row_count);
    view->thumb_offset = box_holds(thumb, x, y) ? y - box_centre_y(thumb) : 0.0;
    view->holds_thumb = true;
    drag_thumb(editor, layout, y);
  }
}

static void click(Editor* editor, bool is_double) {
  Browser* const browser = &editor->browser;
  const BrowserView* const view = &editor->browser_view;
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
    editor_close_sheet(editor);
  } else {
    return;
  }
  show_change(editor);
}

static void take_pointer(Editor* editor, const InputEvent* input, double x, double y,
                         bool is_double) {
  const BrowserLayout layout = browser_layout(editor->layout.body);
  BrowserView* const view = &editor->browser_view;
  view->holds_thumb &= input->kind != INPUT_RELEASE;
  if (view->holds_thumb) {
    drag_thumb(editor, &layout, y);
    return;
  }
  if (input->kind == INPUT_WHEEL) {
    scroll_to(editor, view->first_row - (long)input->notches * ROWS_IN_A_NOTCH);
  }
  hover(editor, &layout, input->kind == INPUT_LEAVE ? -1.0 : x, y);
  if (input->kind == INPUT_PRESS) {
    editor_complain(editor, "");
    keyboard_focus(editor, layout_file_field(&editor->layout));
    if (view->hot_part == BROWSER_SCROLL_BAR) {
      grab_thumb(editor, &layout, x, y);
    }
    click(editor, is_double);
  }
}

static const char* help(const Editor* editor) {
  switch (editor->browser_view.hot_part) {
  case BROWSER_UP:
    return "Go to the folder above this one. Left and Backspace do the same.";
  case BROWSER_HOME:
    return "Go to your home folder. Typing ~ does the same.";
  case BROWSER_SHOW_ALL:
    return "Also list hidden files, and files of other kinds. Ctrl-H does the same.";
  case BROWSER_CANCEL:
    return "Close the browser and change nothing. Ctrl-W does the same.";
  default:
    return "Type a part of a name, or a path that starts with / or ~. Tab completes, Enter opens "
           "and Ctrl-W cancels.";
  }
}

void browser_sheet_open(Editor* editor, const char* path, bool follows_link) {
  static const Sheet sheet = {draw_browser, advance, take_key, take_pointer, help, false};
  editor->sheet = &sheet;
  editor->browser_view = (BrowserView){.hot_row = -1, .waiting_since = editor->scene.now};
  editor->browser.extensions = editor->panel->extensions;
  browser_open(&editor->browser, path, follows_link);
  keyboard_focus(editor, layout_file_field(&editor->layout));
  pointer_forget_hover(editor);
  damage_browser(editor);
}

void editor_close_sheet(Editor* editor) {
  if (editor->sheet) {
    editor->sheet = NULL;
    browser_close(&editor->browser);
    keyboard_focus(editor, editor->is_pointer_outside ? NULL : editor->focus);
    editor_damage_all(editor);
  }
}
