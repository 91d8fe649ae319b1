// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The text that an editor draws, with the place and the colour of each piece.

#pragma once

#include "driver.h"

enum { MAX_TEXTS = 256 };

typedef struct {
  TextRecord records[MAX_TEXTS];
  char texts[MAX_TEXTS][256];
  size_t count;
} Page;

/// Of the whole editor, or only of what is damaged. It lasts until the next call.
const Page* read_page(Driver* driver, bool is_whole);

/// Fails if any text is cut, out of its place, on another, or too faint. `state` names the case.
void check_page(Driver* driver, const Page* page, const char* state);

bool has_text(const Page* page, const char* text);
bool has_start_of(const Page* page, const char* text);
