// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "browser/browser.h"

#include "base/utf8.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef enum { MATCH_NONE, MATCH_WITHIN, MATCH_START, MATCH_WHOLE, MATCH_EXACT } NameMatch;

static NameMatch match(const FolderEntry* entry, const char* filter, const char* folded_filter) {
  const char* const found = strstr(entry->folded, folded_filter);
  if (found != entry->folded) {
    return found ? MATCH_WITHIN : MATCH_NONE;
  }
  if (strcmp(entry->folded, folded_filter) != 0) {
    return MATCH_START;
  }
  return strcmp(entry->name, filter) == 0 ? MATCH_EXACT : MATCH_WHOLE;
}

/// Any file can be had by its whole name, and a hidden one by the start of it.
static bool is_shown(const Browser* browser, const FolderEntry* entry, NameMatch quality) {
  const bool is_asked_for =
      quality >= MATCH_WHOLE || (quality == MATCH_START && *browser->filter == '.');
  return quality != MATCH_NONE &&
         (browser->shows_all || is_asked_for || folder_entry_is_usual(entry, browser->extensions));
}

/// Selects the first of the best matches.
static void filter_rows(Browser* browser) {
  browser->row_count = 0;
  browser->selected = -1;
  char* const folded_filter = browser->rows ? name_fold(browser->filter) : NULL;
  NameMatch best = MATCH_NONE;
  for (size_t i = 0; folded_filter && i < browser->listing->count; ++i) {
    const FolderEntry* const entry = &browser->listing->entries[i];
    const NameMatch quality = match(entry, browser->filter, folded_filter);
    if (is_shown(browser, entry, quality)) {
      browser->selected = quality > best ? browser->row_count : browser->selected;
      best = quality > best ? quality : best;
      browser->rows[browser->row_count++] = *entry;
    }
  }
  free(folded_filter);
}

static void select_name(Browser* browser, const char* name) {
  for (long row = 0; row < browser->row_count; ++row) {
    browser->selected = strcmp(browser->rows[row].name, name) == 0 ? row : browser->selected;
  }
}

void browser_close(Browser* browser) {
  disk_job_cancel(&browser->job);
  listing_free(browser->listing);
  free(browser->rows);
  browser->listing = NULL;
  browser->rows = NULL;
  browser->is_accept_pending = false;
  *browser->choice = '\0';
  browser_clear_filter(browser);
}

/// `path` must not point into the browser.
static void visit(Browser* browser, const char* path, bool follows_link) {
  browser_close(browser);
  snprintf(browser->folder, sizeof(browser->folder), "%.*s", (int)(name_in_path(path) - path),
           path);
  browser->job = listing_job_start(path, follows_link);
}

/// With its last slash.
static void find_home(char path[LONG_PATH_BYTES]) {
  const char* const variable = getenv("HOME");
  const char* const home = variable && *variable == '/' ? variable : "/";
  snprintf(path, LONG_PATH_BYTES, "%s%s", home, *name_in_path(home) ? "/" : "");
}

void browser_go_home(Browser* browser) {
  char home[LONG_PATH_BYTES];
  find_home(home);
  visit(browser, home, false);
}

void browser_go_up(Browser* browser) {
  const size_t length = strlen(browser->folder);
  char path[LONG_PATH_BYTES]; // Without the slash, the folder is the name to select in its parent
  snprintf(path, sizeof(path), "%.*s", (int)(length - (length > 1)), browser->folder);
  visit(browser, path, false);
}

/// With an empty name it reads the same folder again.
static void enter(Browser* browser, const char* name) {
  if (strcmp(name, "..") == 0) {
    browser_go_up(browser);
    return;
  }
  const bool stays = !*name || strcmp(name, ".") == 0;
  char path[LONG_PATH_BYTES + NAME_BYTES];
  if (snprintf(path, sizeof(path), stays ? "%s" : "%s%s/", browser->folder, name) <
      LONG_PATH_BYTES) {
    visit(browser, path, false);
  }
}

void browser_open(Browser* browser, const char* path, bool follows_link) {
  if (*path == '/') {
    visit(browser, path, follows_link);
  } else if (*browser->folder) {
    enter(browser, "");
  } else {
    browser_go_home(browser);
  }
}

const FolderEntry* browser_selection(const Browser* browser) {
  return browser->selected >= 0 ? &browser->rows[browser->selected] : NULL;
}

static void choose(Browser* browser, const char* name) {
  snprintf(browser->choice, sizeof(browser->choice), "%s%s", browser->folder, name);
}

/// A user who has not seen the rows yet means the very name that was typed, and no other match.
static void accept(Browser* browser, bool needs_exact_name) {
  const FolderEntry* const entry = browser_selection(browser);
  if (entry && (!needs_exact_name || strcmp(entry->name, browser->filter) == 0)) {
    (entry->is_folder ? enter : choose)(browser, entry->name);
  } else if (browser->listing->error == EACCES && *browser->filter) {
    choose(browser, browser->filter); // A folder may let its files be opened, but not be listed
  }
}

void browser_accept(Browser* browser) {
  if (strcmp(browser->filter, "..") == 0) {
    browser_go_up(browser);
  } else if (browser->listing) {
    accept(browser, false);
  } else {
    browser->is_accept_pending = true;
  }
}

bool browser_poll(Browser* browser) {
  FolderListing* const listing = disk_job_take(&browser->job);
  if (!listing) {
    return false;
  }
  browser->listing = listing;
  browser->rows = calloc(listing->count + 1, sizeof(FolderEntry));
  listing->error = browser->rows ? listing->error : ENOMEM;
  memcpy(browser->folder, listing->folder, sizeof(browser->folder));
  filter_rows(browser);
  if (!*browser->filter) {
    select_name(browser, listing->name);
  }
  if (browser->is_accept_pending) {
    browser->is_accept_pending = false;
    accept(browser, true);
  }
  return true;
}

void browser_show_all(Browser* browser, bool shows_all) {
  const FolderEntry* const entry = browser_selection(browser);
  const char* const name = entry ? entry->name : "";
  browser->shows_all = shows_all;
  filter_rows(browser);
  select_name(browser, name);
}

void browser_select(Browser* browser, long row) {
  row = row > 0 ? row : 0;
  browser->selected = row < browser->row_count ? row : browser->row_count - 1;
}

/// Ends the filter after `length` bytes.
static void end_filter(Browser* browser, size_t length) {
  browser->filter[length] = '\0';
  browser->is_mid_path = false;
  browser->is_accept_pending = false;
  filter_rows(browser);
}

void browser_clear_filter(Browser* browser) {
  end_filter(browser, 0);
}

void browser_type(Browser* browser, uint32_t character) {
  const size_t length = strlen(browser->filter);
  const bool starts_path = length == 0 && !browser->is_mid_path;
  if (character == '~' && starts_path) {
    browser_go_home(browser);
  } else if (character == '/' && starts_path) {
    visit(browser, "/", false);
  } else if (character == '/' && length > 0) {
    enter(browser, browser->filter);
  } else if (character != '/' && length + UTF8_MAX_BYTES < NAME_BYTES) {
    end_filter(browser, length + utf8_encode(character, browser->filter + length));
  }
  browser->is_mid_path = true;
}

void browser_erase(Browser* browser) {
  const char* const filter = browser->filter;
  if (!*filter) {
    browser_go_up(browser);
    return;
  }
  size_t last = 0;
  for (size_t at = 0; filter[at];) {
    last = at;
    const size_t length = utf8_decode(filter + at, UTF8_MAX_BYTES, &(uint32_t){0});
    at += length > 0 ? length : 1;
  }
  end_filter(browser, last);
}

void browser_complete(Browser* browser) {
  const FolderEntry* const entry = browser_selection(browser);
  if (entry && entry->is_folder) {
    enter(browser, entry->name);
    browser->is_mid_path = true;
  } else if (entry) {
    snprintf(browser->filter, sizeof(browser->filter), "%s", entry->name);
    filter_rows(browser);
  }
}

void browser_folder_text(const Browser* browser, char text[LONG_PATH_BYTES]) {
  find_home(text);
  const size_t length = strlen(text);
  const bool is_at_home = length > 1 && strncmp(browser->folder, text, length) == 0;
  snprintf(text, LONG_PATH_BYTES, "%s%.*s", is_at_home ? "~/" : "", LONG_PATH_BYTES - 3,
           browser->folder + (is_at_home ? length : 0));
}
