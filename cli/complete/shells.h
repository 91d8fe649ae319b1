// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Completion in each shell's own terms. The other half of each is its script in this folder.

#pragma once

#include "options/command_line.h"

/// `line` is the command line up to the cursor, as it was typed.
///
/// The first line printed is `files` if files belong here, or else empty. Each line after it is a
/// candidate: what to type next, quoted as the line calls for; a tab; and its name for a list.
bool complete_for_bash(const Command* commands, const char* line, Error* error);

/// `words` follow the program's name, and have lost their quotes. The last is being typed.
///
/// The first line printed is the settled start of that word. Each line after it has a kind, a text
/// and a description, between tabs. For `files` the text is a pattern, and `hint` is a message.
bool complete_for_zsh(const Command* commands, char* const* words, size_t count, Error* error);
