// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Splits a .chain file into words, as a shell would.

#include "syntax/script.h"

#include "text/text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

bool script_add(Script* script, Word word, Error* error) {
  if (script->count == SCRIPT_MAX_WORDS) {
    error_usage(error, "a chain holds at most %d words", SCRIPT_MAX_WORDS);
    return word_blame(&word, error);
  }
  if (script->count == script->capacity) {
    const size_t capacity = 2 * script->capacity + 16;
    Word* const words = realloc(script->words, capacity * sizeof(Word));
    if (!words) {
      return error_no_memory(error);
    }
    script->words = words;
    script->capacity = capacity;
  }
  script->words[script->count++] = word;
  return true;
}

static bool add_line(Script* script, char* line, Word word, Arena* arena, Error* error) {
  bool unclosed = false;
  for (const char* text; (text = text_next_quoted_word(&line, &unclosed));) {
    if (unclosed) {
      error_fail(error, "the quote in '%.60s' is not closed; close it on the same line", text);
      return word_blame(&word, error);
    }
    if (strcmp(text, "\\") == 0 && !*line) { // As pasted from a shell script.
      break;
    }
    word.text = arena_text(arena, text);
    if (!script_add(script, word, error)) {
      return false;
    }
  }
  return !arena->exhausted || error_no_memory(error);
}

bool script_add_text(Script* script, const void* bytes, size_t size, const char* file, Arena* arena,
                     Error* error) {
  Text text;
  const TextStatus status = text_decode(&text, bytes, size);
  if (status != TEXT_OK) {
    return error_fail(error, "%s: %s", file, text_status_message(status));
  }
  bool added = true;
  for (char* line; added && (line = text_next_line(&text));) {
    added = add_line(script, line, (Word){.file = file, .line = text.line}, arena, error);
  }
  text_free(&text);
  return added;
}

void script_free(Script* script) {
  free(script->words);
  *script = (Script){0};
}

const char* word_value(const Word* word) {
  const char* end = word->text;
  while (isalnum((unsigned char)*end) || *end == '_') {
    ++end;
  }
  return *end == '=' && end > word->text ? end + 1 : NULL;
}

bool word_has_extension(const Word* word, const char* extension) {
  const char* const dot = strrchr(word->text, '.');
  return dot && strcasecmp(dot, extension) == 0;
}

bool word_has_any_extension(const Word* word, const char* const* extensions) {
  while (*extensions && !word_has_extension(word, *extensions)) {
    ++extensions;
  }
  return *extensions != NULL;
}

bool word_blame(const Word* word, Error* error) {
  if (word->file) {
    error->status = STATUS_FAILURE;
    error_prefix(error, "%s:%u: ", word->file, word->line);
  }
  return false;
}
