// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The list of candidates, and the files among them.

#include "complete/candidates.h"

#include "chain/path.h"
#include "syntax/script.h"

#include <dirent.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

enum { DESCRIPTION_SIZE = 256 };

const char* const any_extension[] = {NULL};

void candidates_add(Candidates* candidates, const char* kind, const char* text,
                    const char* description) {
  char harmless[PATH_MAX];
  message_escape(harmless, sizeof(harmless), text);
  Candidate* const candidate = arena_array(&candidates->arena, 1, sizeof(Candidate));
  if (!candidate || !*text || strcmp(harmless, text) != 0) {
    return;
  }
  message_escape(harmless, DESCRIPTION_SIZE, description);
  *candidate = (Candidate){.kind = kind,
                           .text = arena_text(&candidates->arena, text),
                           .description = arena_text(&candidates->arena, harmless)};
  *(candidates->last ? &candidates->last->next : &candidates->first) = candidate;
  candidates->last = candidate;
}

static bool has_extension(const char* name, const char* const* extensions) {
  return !*extensions || word_has_any_extension(&(Word){.text = name}, extensions);
}

/// Hidden files wait until their dot is typed.
static bool goes_on_from(const char* name, const char* typed) {
  return strncmp(name, typed, strlen(typed)) == 0 && (name[0] != '.' || typed[0] == '.') &&
         strcmp(name, ".") != 0;
}

void candidates_add_files(Candidates* candidates) {
  const char* const start = candidates->start;
  const char* const slash = strrchr(start, '/');
  const int folder_length = slash ? (int)(slash - start) + 1 : 0;
  char text[PATH_MAX];
  snprintf(text, sizeof(text), "%.*s.", folder_length, start);
  const char* const path = path_beside(text, NULL, &candidates->arena, &(Error){0});
  DIR* const folder = path && candidates->extensions ? opendir(path) : NULL;
  if (!folder) {
    return;
  }
  for (const struct dirent* entry; (entry = readdir(folder));) {
    const char* const name = entry->d_name;
    struct stat status;
    if (goes_on_from(name, start + folder_length) &&
        fstatat(dirfd(folder), name, &status, 0) == 0 &&
        (S_ISDIR(status.st_mode) || has_extension(name, candidates->extensions))) {
      snprintf(text, sizeof(text), "%.*s%s%s", folder_length, start, name,
               S_ISDIR(status.st_mode) ? "/" : "");
      candidates_add(candidates, S_ISDIR(status.st_mode) ? "folder" : "file", text, "");
    }
  }
  closedir(folder);
}

const char* candidate_rest(const Candidates* candidates, const Candidate* candidate) {
  const size_t typed = strlen(candidates->start);
  return strncmp(candidate->text, candidates->start, typed) == 0 ? candidate->text + typed : NULL;
}
