// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The sequences that one option makes: a steady tone set (-i), and the drop and the slide (-p).

#pragma once

#include "sequence.h"

/// Adds one cue that holds `tone_set` for ever.
bool sbg_program_steady(SbgSequence* sequence, const SbgToneSet* tone_set, const SbgReport* report);

/// Adds the cues of the program that `words`, the rest of a line after -p, describe.
bool sbg_program_parse(SbgSequence* sequence, char* words, const SbgReport* report);
