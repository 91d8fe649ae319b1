// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// "Did you mean": the likeliest of some names for a word that is none of them.

#pragma once

#include "base/error.h"

/// Starts as `{.word = WORD}`.
typedef struct {
  const char* word;
  const char* best; ///< NULL while no name is near.
  size_t distance;
} Suggestion;

/// `name` must outlive the suggestion.
void suggestion_offer(Suggestion* suggestion, const char* name);

/// Ends the error's message with "; did you mean 'NAME'?" and returns true, if a name was near.
bool suggestion_append(const Suggestion* suggestion, Error* error);
