// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// `normalize`: files brought to a loudness, side by side.

#include "normalize/normalize.h"

#include "commands/commands.h"
#include "normalize/destinations.h"

bool command_normalize(const Options* options, Error* error) {
  FileList list = {.skipped = file_identify(options->output, -1)};
  const Options* const renders = file_list_fill(&list, options->words, options->word_count, error)
                                     ? destinations_plan(options, &list, error)
                                     : NULL;
  const bool done = renders && (options->album && list.count > 1
                                    ? normalize_album(renders, list.count, error)
                                    : normalize_each(renders, list.count, BY_NORMALIZE, error));
  file_list_free(&list);
  return done;
}
