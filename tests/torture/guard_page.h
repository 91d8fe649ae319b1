// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Memory that ends at a page which may not be touched. Reading or writing past a buffer placed at
// its end is a crash in any build, not only under a sanitizer.

#pragma once

#include <stddef.h>

/// Returns the end: the `bytes` before it are usable.
void* guarded_new(size_t bytes);

void guarded_free(void* end, size_t bytes);
