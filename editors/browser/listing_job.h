// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Reads a folder in the background.

#pragma once

#include "browser/disk_job.h"
#include "browser/listing.h"

/// Lists the folder that `path` is in; or with `follows_link`, the one that its target is in. Hosts
/// keep a project's files as links, far from their neighbours. The job's data is a FolderListing.
/// NULL if memory runs out.
DiskJob* listing_job_start(const char* path, bool follows_link);
