// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Text as lines and words.

#include "text.h"

#include <string.h>

/// Ends the piece at `*rest` before its first `separator`, and steps past that.
static char* cut(char** rest, const char* separator) {
  char* const piece = *rest;
  *rest += strcspn(piece, separator);
  if (**rest) {
    *(*rest)++ = '\0';
  }
  return piece;
}

char* text_next_line(Text* text) {
  if (!*text->unread) {
    return NULL;
  }
  ++text->line;
  char* line = cut(&text->unread, "\n");
  line += strspn(line, " ");
  for (size_t length = strlen(line); length > 0 && line[length - 1] == ' '; --length) {
    line[length - 1] = '\0';
  }
  return line;
}

char* text_next_word(char** rest) {
  *rest += strspn(*rest, " ");
  return **rest ? cut(rest, " ") : NULL;
}

char* text_next_quoted_word(char** rest, bool* unclosed) {
  char* const word = *rest + strspn(*rest, " ");
  *unclosed = false;
  if (!*word || *word == '#') {
    return NULL;
  }
  char* in = word;
  char* out = word;
  char quote = '\0';
  for (; *in && (quote || *in != ' '); ++in) {
    if (*in == quote) {
      quote = '\0';
    } else if (!quote && (*in == '"' || *in == '\'')) {
      quote = *in;
    } else {
      *out++ = *in;
    }
  }
  *rest = *in ? in + 1 : in;
  *out = '\0';
  *unclosed = quote != '\0';
  return word;
}

char text_lower(char c) {
  return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

bool text_skip(const char** rest, const char* keyword) {
  const char* at = *rest;
  while (*keyword) {
    if (text_lower(*at++) != text_lower(*keyword++)) {
      return false;
    }
  }
  *rest = at;
  return true;
}

bool text_is(const char* word, const char* keyword) {
  return text_skip(&word, keyword) && !*word;
}
