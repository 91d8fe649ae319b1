// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Completion for zsh, which matches, quotes and finds files by itself, as its user has set it to.

#include "complete/offer_command_line.h"
#include "complete/shells.h"

#include <stdio.h>

static void print_pattern(const char* const* extensions) {
  fputs(*extensions ? "files\t(#i)*(" : "files\t*", stdout);
  for (; *extensions; ++extensions) {
    printf("%s%c", extensions[0], extensions[1] ? '|' : ')');
  }
  puts("\t");
}

static void print_candidates(const Candidates* candidates) {
  printf("%.*s\n", (int)(candidates->start - candidates->word), candidates->word);
  for (const Candidate* candidate = candidates->first; candidate; candidate = candidate->next) {
    printf("%s\t%s\t%s\n", candidate->kind, candidate->text, candidate->description);
  }
  if (candidates->extensions) {
    print_pattern(candidates->extensions);
  }
  if (candidates->hint) {
    char harmless[256];
    message_escape(harmless, sizeof(harmless), candidates->hint);
    printf("hint\t%s\t\n", harmless);
  }
}

bool complete_for_zsh(const Command* commands, char* const* words, size_t count, Error* error) {
  Candidates candidates = {.word = words[count - 1], .start = words[count - 1], .describes = true};
  offer_command_line(&candidates, commands, words, count - 1);
  const bool is_whole = !candidates.arena.exhausted;
  if (is_whole) {
    print_candidates(&candidates);
  }
  arena_free(&candidates.arena);
  return is_whole || error_no_memory(error);
}
