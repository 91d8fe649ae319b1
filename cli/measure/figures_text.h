// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The figures of files on standard output, as a table or as JSON.

#pragma once

#include "measure/meters.h"

/// Starts as `{.is_json = ...}`.
typedef struct {
  bool is_json;
  size_t rows;
} FiguresText;

void figures_text_add(FiguresText* text, const char* path, const Figures* figures);

/// With no rows, JSON is an empty array and a table is nothing.
void figures_text_finish(const FiguresText* text);
