// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Markdown tables, padded so that they read as well in a terminal.

#pragma once

#include "base/error.h"

/// A short text that is passed by value, so that one call can take several.
typedef struct {
  char text[96];
} Label;

PRINTF_LIKE(1) Label label(const char* format, ...);

/// Three significant digits, or none for NaN.
Label figure(double value);

/// "2.5x", in bold when under 1: a speed that is behind.
Label speedup(double ratio);

typedef struct Table Table;

/// `columns` are parted by '|'. One that starts with '<' is set to the left; the rest, to the
/// right.
Table* table_new(const char* title, const char* caption, const char* columns);

/// Fills the next cell, row by row.
void table_add(Table* table, Label cell);
void table_text(Table* table, const char* text);
void table_figure(Table* table, double value);

/// Prints the table, unless it has no rows, and frees it.
void table_finish(Table* table);
