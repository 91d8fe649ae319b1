// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Recognises what only SBaGenX has, so that it can be refused by its name.

#pragma once

#define SBAGENX_ONLY "which only SBaGenX has, and is not supported"

/// The name of the voice or table that a tone spec starts with, or NULL if it is none of those.
const char* sbagenx_voice_name(const char* spec);

/// "customNN", "noiseNN" or "spinNN" if `word` starts with such a name, or else NULL.
const char* sbagenx_table_name(const char* word);
