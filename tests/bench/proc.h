// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Facts from the system's text files, such as those in /proc.

#pragma once

#include "table.h"

/// The rest of the first line that starts with `key`, without the punctuation around it.
Label value_in(const char* path, const char* key);
