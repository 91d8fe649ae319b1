// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Expands .chain files depth first, on a stack of its own.

#include "chain/include.h"

#include "base/small_file.h"
#include "chain/path.h"

#include <stdlib.h>
#include <unistd.h>

/// A file whose words are being handed on.
typedef struct {
  Script script;
  size_t next;
} Source;

typedef struct {
  Source sources[INCLUDE_MAX_DEPTH + 1]; ///< The first is the command line.
  size_t depth;
  size_t files;
  size_t bytes;
  Script* paths;
  Arena* arena;
} Includer;

static bool check_limits(const Includer* includer, const char* path, Error* error) {
  if (includer->depth == INCLUDE_MAX_DEPTH) {
    return error_fail(error, "chain files nest at most %d deep; does '%s' name itself?",
                      INCLUDE_MAX_DEPTH, path);
  }
  return (includer->files <= INCLUDE_MAX_FILES && includer->bytes <= INCLUDE_MAX_BYTES) ||
         error_fail(error, "'%s' is too much: a chain reads at most %d files and %d MiB", path,
                    INCLUDE_MAX_FILES, INCLUDE_MAX_BYTES >> 20);
}

static bool enter_file(Includer* includer, const Word* word, Error* error) {
  size_t size = 0;
  void* const bytes = small_file_read(word->text, INCLUDE_MAX_BYTES, &size, error);
  includer->bytes += size;
  ++includer->files;
  bool entered = bytes && check_limits(includer, word->text, error);
  if (entered) {
    Source* const source = &includer->sources[++includer->depth];
    entered = script_add_text(&source->script, bytes, size, word->text, includer->arena, error);
  } else {
    word_blame(word, error);
  }
  free(bytes);
  return entered;
}

/// Gives a word that names a .chain or .sbg file its path. `file=night.sbg` is a setting, unless
/// there is a file of that very name.
static bool find_file(Word* word, Arena* arena, Error* error) {
  const char* path = path_beside(word->text, word->file, arena, error);
  if (path && word_value(word) && access(path, F_OK) != 0) {
    return true;
  }
  if (path && word_value(&(Word){.text = path})) {
    path = path_join(".", 1, path, arena, error);
  }
  word->text = path;
  return path != NULL;
}

static bool take_word(Includer* includer, Word word, Script* script, Error* error) {
  const bool is_chain = word_has_extension(&word, ".chain");
  const bool names_file = is_chain || word_has_extension(&word, ".sbg");
  if (names_file && !find_file(&word, includer->arena, error)) {
    return false;
  }
  if (names_file && !word_value(&word) && !script_add(includer->paths, word, error)) {
    return false;
  }
  return is_chain && !word_value(&word) ? enter_file(includer, &word, error)
                                        : script_add(script, word, error);
}

bool include_all(Script* script, Script* files, char* const* words, size_t count, Arena* arena,
                 Error* error) {
  Includer includer = {.paths = files, .arena = arena};
  bool good = true;
  for (size_t i = 0; good && i < count; ++i) {
    good = script_add(&includer.sources[0].script, (Word){.text = words[i]}, error);
  }
  for (;;) {
    Source* const source = &includer.sources[includer.depth];
    if (good && source->next < source->script.count) {
      good = take_word(&includer, source->script.words[source->next++], script, error);
      continue;
    }
    script_free(&source->script);
    source->next = 0;
    if (includer.depth == 0) {
      return good;
    }
    --includer.depth;
  }
}
