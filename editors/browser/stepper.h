// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Finds the previous or the next file in a folder, which it reads anew so that no file is missed.

#pragma once

#include "browser/listing_job.h"

/// Starts zeroed.
typedef struct {
  DiskJob* job;
  long steps; ///< Those asked for while the folder is read add up
} Stepper;

typedef struct {
  char path[LONG_PATH_BYTES + NAME_BYTES];
  const char* failure; ///< A sentence, or NULL if there is a path
} FileStep;

/// Negative steps go back. The last file is followed by the first. `from` need not exist.
void stepper_step(Stepper* stepper, const char* from, bool follows_link, int steps);

/// Returns true, once, when the step is known.
bool stepper_poll(Stepper* stepper, const char* extensions, FileStep* step);

void stepper_cancel(Stepper* stepper);
