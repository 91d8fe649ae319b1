// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A file's analysis on standard output.

#pragma once

#include "analyze/analysis.h"

/// A table with a column for each channel. Rows that apply to none are left out.
void analysis_print_table(const char* path, const FileAnalysis* analysis);

/// An object, with no line break after it.
void analysis_print_json(const char* path, const FileAnalysis* analysis);
