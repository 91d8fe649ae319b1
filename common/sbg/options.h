// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Option lines, such as `-SE -F 20000`.

#pragma once

#include "sequence.h"

/// Reads a line into the sequence's options. -i and -p add cues as well.
bool sbg_options_parse(SbgSequence* sequence, char* line, const SbgReport* report);
