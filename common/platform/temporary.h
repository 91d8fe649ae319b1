// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Temporary files, on Linux and macOS.

#pragma once

/// $TMPDIR, or else /var/tmp, as /tmp is often memory.
const char* temporary_folder(void);

/// Opens a file there to read and write. It has no name, and no child inherits it. Returns -1, with
/// errno set, on failure.
int temporary_file(void);
