// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A file browser with no looks: a folder, the text typed after it, and the rows that match.
// No call waits for the disk.

#pragma once

#include "browser/listing_job.h"

#include <stdint.h>

/// Starts zeroed.
typedef struct {
  const char* extensions; ///< As for name_has_extension()
  bool shows_all;         ///< Hidden files too, and those of other kinds

  char folder[LONG_PATH_BYTES]; ///< Absolute, with its last slash. It outlasts browser_close()
  char filter[NAME_BYTES];
  bool is_mid_path;       ///< The folder was typed, so a slash or a tilde starts no new path
  bool is_accept_pending; ///< Enter came before the listing

  DiskJob* job;
  FolderListing* listing; ///< NULL until the folder is read
  FolderEntry* rows;      ///< Their names belong to the listing
  long row_count;
  long selected; ///< Or -1

  char choice[LONG_PATH_BYTES + NAME_BYTES]; ///< Empty until a file is accepted
} Browser;

/// Opens the folder of a file, and selects that. With no path, it is the last folder, or else home.
void browser_open(Browser* browser, const char* path, bool follows_link);
void browser_close(Browser* browser);

/// Returns true when the listing has arrived.
bool browser_poll(Browser* browser);

void browser_go_up(Browser* browser);
void browser_go_home(Browser* browser);
void browser_show_all(Browser* browser, bool shows_all);

/// Held within the rows.
void browser_select(Browser* browser, long row);

/// NULL if nothing is selected.
const FolderEntry* browser_selection(const Browser* browser);

/// Text filters the rows, and a slash after it enters the folder of that name. At the start, a
/// slash goes to the root and a tilde goes home.
void browser_type(Browser* browser, uint32_t character);

/// Takes a character back; or with none typed, goes up.
void browser_erase(Browser* browser);
void browser_clear_filter(Browser* browser);

/// Types the rest of the selected name.
void browser_complete(Browser* browser);

/// Enters the selected folder, or makes the selected file the choice.
void browser_accept(Browser* browser);

/// The folder as it is shown, with a tilde for home.
void browser_folder_text(const Browser* browser, char text[LONG_PATH_BYTES]);
