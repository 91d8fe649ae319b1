// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Text files as people have them, turned into clean lines and words. Not real-time safe.

#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef enum { TEXT_OK, TEXT_BINARY, TEXT_NO_MEMORY } TextStatus;

/// Valid UTF-8 in which every blank is a space, every line end a line feed, and nothing else is a
/// control code. The lines and words that are cut from it last until text_free().
typedef struct {
  char* chars;
  char* unread;
  unsigned line; ///< The number of the line last read, from 1
} Text;

/// Reads UTF-8, Latin-1 and UTF-16, with or without a byte-order mark, and, except on Windows,
/// UTF-32 with one. On failure there is nothing to free.
TextStatus text_decode(Text* text, const void* bytes, size_t size);

void text_free(Text* text);

/// The cause and the fix, worded to follow "FILE: ".
const char* text_status_message(TextStatus status);

/// Cuts off the next line, with no blanks at its ends. NULL after the last.
char* text_next_line(Text* text);

/// Cuts the next word off the line at `*rest`. NULL after the last.
char* text_next_word(char** rest);

/// As text_next_word(), but as a shell reads: '...' and "..." hold blanks and lose their quotes,
/// and a `#` that starts a word ends the line. `*unclosed` tells whether a quote was left open.
char* text_next_quoted_word(char** rest, bool* unclosed);

/// Lowers an ASCII letter, whatever the locale.
char text_lower(char c);

/// Steps over `keyword` if `*rest` starts with it, in any case.
bool text_skip(const char** rest, const char* keyword);

/// Whether `word` is `keyword`, in any case.
bool text_is(const char* word, const char* keyword);
