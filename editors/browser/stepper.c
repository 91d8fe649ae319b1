// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "browser/stepper.h"

#include <stdio.h>
#include <stdlib.h>

void stepper_step(Stepper* stepper, const char* from, bool follows_link, int steps) {
  if (!stepper->job) {
    *stepper = (Stepper){listing_job_start(from, follows_link), 0};
  }
  stepper->steps += steps;
}

static bool is_candidate(const FolderEntry* entry, const char* extensions) {
  return !entry->is_folder && folder_entry_is_usual(entry, extensions);
}

/// NULL if the folder has no file of the kind.
static const char* neighbour(FolderListing* listing, const char* extensions, long steps) {
  const FolderEntry from = {listing->name, name_fold(listing->name), false};
  long count = 0;
  long earlier = 0;
  bool is_listed = false;
  for (size_t i = 0; from.folded && i < listing->count; ++i) {
    if (is_candidate(&listing->entries[i], extensions)) {
      const int order = folder_entry_compare(&listing->entries[i], &from);
      ++count;
      earlier += order < 0;
      is_listed |= order == 0;
    }
  }
  free(from.folded);
  if (count == 0) {
    return NULL;
  }
  // From a gap between two files, the first step forwards only reaches the later one.
  long index = (earlier + steps - (!is_listed && steps > 0)) % count;
  index += index < 0 ? count : 0;
  const FolderEntry* entry = listing->entries;
  while (!is_candidate(entry, extensions) || index-- > 0) {
    ++entry;
  }
  return entry->name;
}

bool stepper_poll(Stepper* stepper, const char* extensions, FileStep* step) {
  FolderListing* const listing = disk_job_take(&stepper->job);
  if (!listing) {
    return false;
  }
  const char* const name = neighbour(listing, extensions, stepper->steps);
  if (name) {
    snprintf(step->path, sizeof(step->path), "%s%s", listing->folder, name);
    step->failure = NULL;
  } else {
    step->failure =
        listing->error ? listing_error_text(listing) : "This folder has no file of the right kind.";
  }
  listing_free(listing);
  return true;
}

void stepper_cancel(Stepper* stepper) {
  disk_job_cancel(&stepper->job);
}
