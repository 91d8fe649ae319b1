// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The candidates for a word of the command line: commands, options and their values, and the rest.

#pragma once

#include "complete/candidates.h"
#include "options/command_line.h"

/// `words` are those between the program's name and the word that is being typed.
void offer_command_line(Candidates* candidates, const Command* commands, char* const* words,
                        size_t count);
