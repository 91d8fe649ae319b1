// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What a measurement found, in words and as JSON.

#pragma once

#include "impulse/impulse.h"

/// On standard output.
void summary_print_json(const Impulse* impulse);

/// The closing line, on standard error.
void summary_print_line(const Impulse* impulse, const char* name);

/// What was wrong with the recording, which has that name in messages, and `channels`.
void summary_print_remarks(const Impulse* impulse, const char* recording, uint32_t channels);
