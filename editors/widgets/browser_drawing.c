// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "widgets/browser_drawing.h"

#include "widgets/icons.h"
#include "widgets/sheet.h"

#include <stdio.h>
#include <string.h>

static void draw_part_button(const Form* form, Painter* painter, const BrowserLayout* layout,
                             BrowserPart part, const char* label, ButtonStyle style) {
  draw_sheet_button(painter, layout->parts[part], label, style, form->scene.colour,
                    form->browser_view.hot_part == part);
}

/// The end of a path says most, so a long one loses its first folders.
static const char* fitting_end(Painter* painter, TextStyle style, char* path, double width) {
  enum { MAX_BYTES = 300 };
  char* start = path;
  while (strlen(start) > MAX_BYTES || paint_text_width(painter, style, start) > width) {
    char* const slash = strlen(start) > 4 ? strchr(start + 4, '/') : NULL;
    if (!slash || !slash[1]) {
      break;
    }
    start = memset(slash - 3, '.', 3);
  }
  return start;
}

static void draw_path(const Form* form, Painter* painter, Box box) {
  const Browser* const browser = &form->browser;
  draw_sheet_field(form, painter, box);
  Box line = box_inset(box, 11.0, 0.0);
  const TextStyle folder_style = regular(13.0, COLOUR_LABEL);
  const TextStyle filter_style = bold(13.0, COLOUR_TEXT);
  Box room = line;
  box_cut_right(&room,
                fmin(paint_text_width(painter, filter_style, browser->filter), 0.7 * line.width));
  char folder[LONG_PATH_BYTES];
  browser_folder_text(browser, folder);
  box_cut_left(&line, paint_text(painter, room, ALIGN_LEFT, folder_style,
                                 fitting_end(painter, folder_style, folder, room.width - 2.0)) +
                          1.0);
  box_cut_left(&line, paint_text(painter, line, ALIGN_LEFT, filter_style, browser->filter));
  if (form->has_keyboard) {
    paint_box(painter, (Box){line.x + 1.0, line.y + 8.0, 1.5, line.height - 16.0},
              form->scene.colour, 1.0);
  }
}

static bool is_in_use(const Form* form, const FolderEntry* entry) {
  const char* const path = form->scene.file.path;
  const size_t length = strlen(form->browser.folder);
  return strncmp(path, form->browser.folder, length) == 0 &&
         strcmp(path + length, entry->name) == 0;
}

static void draw_row(const Form* form, Painter* painter, Box box, long row) {
  const FolderEntry* const entry = &form->browser.rows[row];
  const Colour colour = form->scene.colour;
  const bool is_selected = row == form->browser.selected;
  if (is_selected) {
    paint_rounded(painter, box, 6.0, colour_mix(COLOUR_WELL, colour, 0.18));
    paint_outline(painter, box, 6.0, 1.0, colour_mix(COLOUR_WELL, colour, 0.7));
  } else if (row == form->browser_view.hot_row) {
    paint_rounded(painter, box, 6.0, COLOUR_CARD);
  }
  draw_icon(painter, entry->is_folder ? ICON_FOLDER : ICON_FILE, box_cut_left(&box, 34.0), 0.75,
            entry->is_folder ? colour : COLOUR_MUTED);
  box_cut_right(&box, 10.0);
  if (is_in_use(form, entry)) {
    paint_text(painter, box_cut_right(&box, 64.0), ALIGN_RIGHT, regular(11.5, colour), "Chosen");
  }
  paint_text(painter, box, ALIGN_LEFT, regular(13.0, is_selected ? COLOUR_TEXT : COLOUR_LABEL),
             entry->name);
}

static const char* why_no_rows(const Form* form) {
  const Browser* const browser = &form->browser;
  if (!browser->listing) {
    return form->browser_view.is_slow ? "Reading this folder..." : "";
  }
  if (browser->listing->error) {
    return listing_error_text(browser->listing);
  }
  if (browser->listing->count == 0) {
    return "This folder is empty.";
  }
  return *browser->filter ? "Nothing in this folder matches what you typed."
                          : "This folder has no file of the right kind.";
}

static void draw_rows(const Form* form, Painter* painter, const BrowserLayout* layout) {
  const Browser* const browser = &form->browser;
  const BrowserView* const view = &form->browser_view;
  paint_rounded(painter, layout->well, 7.0, COLOUR_WELL);
  if (browser->row_count == 0) {
    const bool has_failed = browser->listing && browser->listing->error;
    paint_text(painter, layout->well, ALIGN_CENTRE,
               regular(13.0, has_failed ? COLOUR_ALERT : COLOUR_MUTED), why_no_rows(form));
  }
  for (long i = 0; i < layout->page && view->first_row + i < browser->row_count; ++i) {
    if (paint_reaches(painter, browser_row_box(layout, i))) {
      draw_row(form, painter, browser_row_box(layout, i), view->first_row + i);
    }
  }
  if (browser->row_count > layout->page) {
    Box thumb = browser_thumb_box(layout, view->first_row, browser->row_count);
    box_cut_left(&thumb, 6.0);
    paint_rounded(painter, box_inset(thumb, 1.0, 0.0), 3.0,
                  view->hot_part == BROWSER_SCROLL_BAR ? COLOUR_MUTED : COLOUR_DIMMED);
  }
}

static void draw_show_all(const Form* form, Painter* painter, Box box) {
  const bool is_hot = form->browser_view.hot_part == BROWSER_SHOW_ALL;
  const Box mark = box_inset(box_cut_left(&box, 34.0), 9.0, 8.0);
  if (form->browser.shows_all) {
    paint_rounded(painter, mark, 4.0, form->scene.colour);
    draw_icon(painter, ICON_TICK, mark, 1.0, COLOUR_WELL);
  } else {
    paint_outline(painter, mark, 4.0, 1.0, is_hot ? COLOUR_TEXT : COLOUR_MUTED);
  }
  paint_text(painter, box, ALIGN_LEFT, regular(12.0, is_hot ? COLOUR_TEXT : COLOUR_LABEL),
             "Show all files");
}

static void draw_count(const Browser* browser, Painter* painter, Box box) {
  if (browser->listing && browser->listing->count > 0) {
    char text[64];
    snprintf(text, sizeof(text), "%ld of %zu shown", browser->row_count, browser->listing->count);
    paint_text(painter, box, ALIGN_RIGHT, regular(12.0, COLOUR_MUTED), text);
  }
}

void draw_browser(const Form* form, Painter* painter) {
  const BrowserLayout layout = browser_layout(form->layout.body);
  const Box* const parts = layout.parts;
  paint_rounded(painter, form->layout.body, 10.0, COLOUR_CARD);
  if (paint_reaches(painter, box_union(parts[BROWSER_UP], parts[BROWSER_PATH]))) {
    draw_part_button(form, painter, &layout, BROWSER_UP, "", BUTTON_PLAIN);
    draw_icon(painter, ICON_UP, parts[BROWSER_UP], 0.9, COLOUR_TEXT);
    draw_part_button(form, painter, &layout, BROWSER_HOME, "", BUTTON_PLAIN);
    draw_icon(painter, ICON_HOME, parts[BROWSER_HOME], 0.9, COLOUR_TEXT);
    draw_path(form, painter, parts[BROWSER_PATH]);
  }
  draw_rows(form, painter, &layout);
  if (paint_reaches(painter, box_union(parts[BROWSER_SHOW_ALL], parts[BROWSER_OPEN]))) {
    draw_show_all(form, painter, parts[BROWSER_SHOW_ALL]);
    draw_count(&form->browser, painter, parts[BROWSER_COUNT]);
    draw_part_button(form, painter, &layout, BROWSER_CANCEL, "Cancel", BUTTON_PLAIN);
    draw_part_button(form, painter, &layout, BROWSER_OPEN, "Open",
                     browser_selection(&form->browser) ? BUTTON_DEFAULT : BUTTON_DISABLED);
  }
}
