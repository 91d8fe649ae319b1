// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Puts the words of each .chain file in the place of its name.

#pragma once

#include "syntax/script.h"

enum { INCLUDE_MAX_DEPTH = 16, INCLUDE_MAX_FILES = 1000, INCLUDE_MAX_BYTES = 1 << 22 };

/// Adds the command line's words to `script`. A .chain or .sbg file that a .chain file names is
/// looked for beside it. The paths of both kinds are added to `files`. The limits hold for all the
/// files together.
bool include_all(Script* script, Script* files, char* const* words, size_t count, Arena* arena,
                 Error* error);
