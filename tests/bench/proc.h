// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Facts about the system and this process.

#pragma once

#include "table.h"

/// The rest of the first line that starts with `key`, without the punctuation around it.
Label value_in(const char* path, const char* key);

/// In bytes. Only glibc tells.
double heap_in_use(void);
