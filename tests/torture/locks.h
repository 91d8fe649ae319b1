// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Counts mutexes. One that nobody else holds makes no system call, so the sandbox cannot see it.

#pragma once

/// By the calling thread, plugins included. Always 0 under a sanitizer.
unsigned long locks_taken(void);
