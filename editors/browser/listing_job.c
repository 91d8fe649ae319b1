// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "browser/listing_job.h"

#include <stdlib.h>

static void list(void* listing, const atomic_bool* is_cancelled) {
  listing_read(listing, is_cancelled);
}

static void follow_and_list(void* listing, const atomic_bool* is_cancelled) {
  listing_follow_link(listing);
  listing_read(listing, is_cancelled);
}

static void discard(void* listing) {
  listing_free(listing);
}

DiskJob* listing_job_start(const char* path, bool follows_link) {
  FolderListing* const listing = calloc(1, sizeof(*listing));
  if (!listing) {
    return NULL;
  }
  listing_init(listing, path);
  const DiskTask task = {follows_link ? follow_and_list : list, discard};
  return disk_job_start(task, listing, &listing->error);
}
