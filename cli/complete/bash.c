// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Completion for bash. Its own words are cut at `=` and `:` and keep their quotes, so the line is
// split here, where nothing in it can be expanded or run.

#include "complete/offer_command_line.h"
#include "complete/shells.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

typedef struct {
  char** words; ///< Those that have ended, less redirections.
  size_t count;
  char* word; ///< The one that is being read, without its quotes.
  char* end;
  bool has_begun;  ///< Even `""` is a word.
  bool redirects;  ///< The word is the file of a `<` or a `>`.
  bool is_escaped; ///< A backslash waits for its character.
  char quote;      ///< The one that is open, or 0.
} BashLine;

static void end_word(BashLine* line) {
  if (line->has_begun && !line->redirects) {
    line->words[line->count++] = line->word;
  }
  line->redirects &= !line->has_begun;
  line->has_begun = false;
  line->word = ++line->end;
}

static bool is_special_in_double_quotes(char c) {
  return strchr("\"\\$`", c) != NULL;
}

static void read_character(BashLine* line, char c) {
  if (line->is_escaped) {
    line->is_escaped = false;
    if (line->quote && !is_special_in_double_quotes(c)) {
      *line->end++ = '\\';
    }
  } else if (c == '\\' && line->quote != '\'') {
    line->is_escaped = true;
    return;
  } else if (c == line->quote || (!line->quote && strchr("'\"", c))) {
    line->quote = (char)(line->quote ? '\0' : c);
    line->has_begun = true;
    return;
  } else if (!line->quote && strchr("<>", c)) {
    line->has_begun &= line->word[strspn(line->word, "0123456789")] != '\0'; // As in `2>`.
    end_word(line);
    line->redirects = true;
    return;
  } else if (!line->quote && strchr(" \t\n", c)) {
    end_word(line);
    return;
  }
  *line->end++ = c;
  line->has_begun = true;
}

static void print_quoted(char c, char quote) {
  if (quote && (c == '\'' ? quote == '\'' : c == '!' && quote == '"')) {
    // Neither can be escaped within those quotes.
    printf("%c\\%c%c", quote, c, quote);
    return;
  }
  const bool is_plain = isalnum((unsigned char)c) || (c & 0x80) || strchr("%+,-./:=@_", c);
  if (quote ? quote == '"' && is_special_in_double_quotes(c) : !is_plain) {
    putchar('\\');
  }
  putchar(c);
}

static void print_candidate(const BashLine* line, const Candidate* candidate, const char* rest) {
  // Where candidates part at an escaped character, readline has typed their common backslash.
  if (line->is_escaped && *rest) {
    putchar(*rest++);
  }
  for (; *rest; ++rest) {
    print_quoted(*rest, line->quote);
  }
  // Readline would take an escaped quote at the end for the closing one.
  if (line->quote) {
    putchar(line->quote);
  }
  const char* name = candidate->text;
  if (strcmp(candidate->kind, "file") == 0 || strcmp(candidate->kind, "folder") == 0) {
    for (const char* next = name; next[0] && next[1]; ++next) {
      name = *next == '/' ? next + 1 : name;
    }
  }
  printf("\t%s\n", name);
}

static void print_candidates(const BashLine* line, const Candidates* candidates) {
  puts(candidates->extensions ? "files" : "");
  for (const Candidate* candidate = candidates->first; candidate; candidate = candidate->next) {
    const char* const rest = candidate_rest(candidates, candidate);
    if (rest) {
      print_candidate(line, candidate, rest);
    }
  }
}

bool complete_for_bash(const Command* commands, const char* text, Error* error) {
  Candidates candidates = {0};
  BashLine line = {.words = arena_array(&candidates.arena, strlen(text), sizeof(char*)),
                   .word = arena_array(&candidates.arena, strlen(text) + 1, 1)};
  line.end = line.word;
  if (line.words && line.word) {
    for (; *text; ++text) {
      read_character(&line, *text);
    }
    candidates.word = candidates.start = line.word;
    if (line.redirects) {
      candidates.extensions = any_extension;
    } else if (line.count > 0) {
      offer_command_line(&candidates, commands, line.words + 1, line.count - 1);
    }
    candidates_add_files(&candidates);
  }
  const bool is_whole = !candidates.arena.exhausted;
  if (is_whole) {
    print_candidates(&line, &candidates);
  }
  arena_free(&candidates.arena);
  return is_whole || error_no_memory(error);
}
