// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What a line needs that is redrawn in place on a terminal.

#pragma once

#include <stdio.h>

/// Seconds on a clock that is never set.
double monotonic_s(void);

/// One less than the terminal has, since a line that wraps cannot be wiped.
int terminal_columns(FILE* terminal);

/// Draws "[###...] ", with `columns` between the brackets.
void terminal_draw_bar(FILE* terminal, int columns, double share);

void terminal_wipe_line(FILE* terminal);
