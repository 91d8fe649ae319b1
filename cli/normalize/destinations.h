// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Where each file of `normalize` goes.

#pragma once

#include "batch/file_list.h"
#include "options/options.h"

/// Returns, in the list's arena, the options of a render for each file; or NULL. It refuses two
/// files that would land on one output, or on one another. Missing folders for the outputs are
/// made.
Options* destinations_plan(const Options* options, FileList* list, Error* error);
