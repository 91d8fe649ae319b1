// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Ranks names by their Damerau-Levenshtein distance from the word.

#include "base/suggest.h"

#include "base/counts.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

enum { LONGEST = 127 };

static bool alike(char a, char b) {
  return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/// The fewest letters to add, drop, change or swap with their neighbour to turn `a` into `b`.
static size_t edit_distance(const char* a, size_t a_length, const char* b, size_t b_length) {
  size_t rows[3][LONGEST + 1] = {{0}};
  for (size_t j = 0; j <= b_length; ++j) {
    rows[0][j] = j;
  }
  for (size_t i = 1; i <= a_length; ++i) {
    size_t* const row = rows[i % 3];
    const size_t* const above = rows[(i + 2) % 3];
    const size_t* const two_above = rows[(i + 1) % 3];
    row[0] = i;
    for (size_t j = 1; j <= b_length; ++j) {
      row[j] =
          at_most(at_most(above[j], row[j - 1]) + 1, above[j - 1] + !alike(a[i - 1], b[j - 1]));
      if (i > 1 && j > 1 && alike(a[i - 1], b[j - 2]) && alike(a[i - 2], b[j - 1])) {
        row[j] = at_most(row[j], two_above[j - 2] + 1);
      }
    }
  }
  return rows[a_length % 3][b_length];
}

void suggestion_offer(Suggestion* suggestion, const char* name) {
  const size_t word_length = strlen(suggestion->word);
  const size_t name_length = strlen(name);
  if (word_length > LONGEST || name_length > LONGEST) {
    return;
  }
  const size_t distance = edit_distance(suggestion->word, word_length, name, name_length);
  const size_t shorter = at_most(word_length, name_length);
  const bool misspelt = distance <= at_most((shorter + 1) / 3, 3);
  const bool begins_alike = shorter >= 3 && strncasecmp(suggestion->word, name, shorter) == 0;
  if ((misspelt || begins_alike) && (!suggestion->best || distance < suggestion->distance)) {
    suggestion->best = name;
    suggestion->distance = distance;
  }
}

bool suggestion_append(const Suggestion* suggestion, Error* error) {
  if (suggestion->best) {
    error_append(error, "; did you mean '%s'?", suggestion->best);
  }
  return suggestion->best != NULL;
}
