// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What the trials of files and of state share.

#pragma once

#include "sample_files.h"
#include "saved_state.h"
#include "trial.h"

/// An active harness with no file.
Harness* file_begin(void);

/// Runs a short block with these events, or with none.
void file_run(Harness* harness, const Sequence* events);

/// Sends the choice, and runs until its report is due.
void file_choose(Harness* harness, const char* path);

/// How the harness sounds from an activation on.
Sound file_hear(Harness* harness);

/// How a new instance sounds with `path` restored, or with no file for NULL.
Sound file_sound(const char* path);

void assert_has_text(const char* text, const char* part);
