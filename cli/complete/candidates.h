// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What can stand in place of the word that is being typed, in terms that suit any shell.

#pragma once

#include "base/arena.h"

typedef struct Candidate {
  struct Candidate* next;
  const char* kind; ///< As "plugin" or "preset".
  const char* text; ///< Replaces the word from its `start` on.
  const char* description;
} Candidate;

/// Starts as `{.word = WORD, .start = WORD}`. If memory runs out, the arena tells.
typedef struct {
  const char* word;
  const char* start; ///< Within the word: what comes before, such as `color=`, is settled.
  bool describes;    ///< Whether the shell shows descriptions, some of which take time to read.
  Candidate* first;  ///< Not all of them go on from what was typed, as a shell may match loosely.
  Candidate* last;
  const char* hint;              ///< What is expected here, or NULL.
  const char* const* extensions; ///< Of the files that belong here, up to a NULL; or NULL.
  Arena arena;
} Candidates;

/// As `extensions`, it stands for every file.
extern const char* const any_extension[];

/// Copies the texts. One that could steer a terminal or break a line is left out.
void candidates_add(Candidates* candidates, const char* kind, const char* text,
                    const char* description);

/// Adds the files and folders that go on from what was typed, for a shell that does not.
void candidates_add_files(Candidates* candidates);

/// What the candidate adds to the word, or NULL if it does not go on from what was typed.
const char* candidate_rest(const Candidates* candidates, const Candidate* candidate);
