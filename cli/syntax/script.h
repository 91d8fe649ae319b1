// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A chain as its words, each with the place where it was written. Knows nothing of files.

#pragma once

#include "base/arena.h"
#include "base/error.h"

enum { SCRIPT_MAX_WORDS = 100000 };

typedef struct {
  const char* text;
  const char* file; ///< NULL for the command line.
  unsigned line;
} Word;

/// Starts as `{0}`.
typedef struct {
  Word* words;
  size_t count;
  size_t capacity;
} Script;

/// Keeps the word's pointers.
bool script_add(Script* script, Word word, Error* error);

/// Adds the words of a .chain file's content, in any encoding. Their text goes into `arena`.
bool script_add_text(Script* script, const void* bytes, size_t size, const char* file, Arena* arena,
                     Error* error);

void script_free(Script* script);

/// The text after the `=` of a word shaped like `symbol=value`, or NULL for any other word.
const char* word_value(const Word* word);

/// Whether the word ends in `extension`, in any letter case.
bool word_has_extension(const Word* word, const char* extension);

/// Likewise for any of a list, which ends in NULL.
bool word_has_any_extension(const Word* word, const char* const* extensions);

/// Marks the recorded error as the fault of `word`, and returns false. A fault in a file gets its
/// place, and is no wrong call.
bool word_blame(const Word* word, Error* error);
