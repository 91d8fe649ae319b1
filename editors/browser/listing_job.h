// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Reads a folder on a thread of its own. No call here waits for that thread or for the disk.

#pragma once

#include "browser/listing.h"

typedef struct ListingJob ListingJob;

/// Lists the folder that `path` is in; or with `follows_link`, the one that its target is in. Hosts
/// keep a project's files as links, far from their neighbours. NULL if memory runs out.
ListingJob* listing_job_start(const char* path, bool follows_link);

/// NULL while the job runs, or if there is none. Otherwise the listing is the caller's to free, and
/// `*job` becomes NULL.
Listing* listing_job_take(ListingJob** job);

/// Sets `*job` to NULL. A thread that is stuck cleans up whenever it wakes, which is safe because
/// the editors' binary is never unloaded.
void listing_job_cancel(ListingJob** job);
