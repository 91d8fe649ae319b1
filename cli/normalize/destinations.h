// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Where each file of `normalize` goes.

#pragma once

#include "base/arena.h"
#include "options/options.h"

/// Returns, in `arena`, the options of a render for each file; or NULL. It refuses two files that
/// would land on one output, or on one another. A folder for the outputs is made if it is missing.
Options* destinations_plan(const Options* options, Arena* arena, Error* error);
