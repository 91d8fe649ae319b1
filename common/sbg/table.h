// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Definitions of tables, such as `wave01: 0 1 4 1`.

#pragma once

#include "sequence.h"

/// `Wave01: 200+4/20` is a tone set in SBaGen, so only a list with no level makes a table.
bool sbg_table_is_meant(const char* name, const char* words);

bool sbg_table_define(SbgSequence* sequence, const char* name, char* words,
                      const SbgReport* report);
