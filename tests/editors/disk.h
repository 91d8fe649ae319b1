// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Files in the scratch folder, on a disk that can hang. A folder called "locked" cannot be listed,
// and opening any folder on the test's own thread fails the test.

#pragma once

#include "driver.h"
#include "scratch.h"

/// Makes empty files, and for a name that ends with a slash a folder. The list ends with NULL.
void disk_make(const char* const* names);
#define DISK_MAKE(...) disk_make((const char* const[]){__VA_ARGS__, NULL})

/// The absolute path of a name in the scratch folder, in the pool.
const char* disk_path(const char* name);

void disk_hang(bool hangs);

/// The number of threads that are held up by disk_hang().
int disk_waiters(void);

/// An editor whose plugin plays this file of the scratch folder.
Driver* disk_driver(const char* plugin, const char* name);

/// Lets time pass until no folder is being read.
void disk_settle(Driver* driver);
