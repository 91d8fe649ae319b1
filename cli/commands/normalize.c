// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// `normalize`: files brought to a loudness, side by side.

#include "normalize/normalize.h"

#include "commands/commands.h"
#include "normalize/destinations.h"

bool command_normalize(const Options* options, Error* error) {
  Arena arena = {0};
  const size_t count = options->word_count;
  const Options* const renders = destinations_plan(options, &arena, error);
  const bool done =
      renders && (options->album && count > 1 ? normalize_album(renders, count, error)
                                              : normalize_each(renders, count, error));
  arena_free(&arena);
  return done;
}
