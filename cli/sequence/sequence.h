// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// SBaGen tone specs and sequence files as stages of a chain.

#pragma once

#include "engine/stage.h"

/// Whether `word` is meant as a tone spec, even a faulty one.
bool sequence_is_spec(const char* word);

/// One steady tone set, from a run of adjacent specs.
Stage* sequence_from_specs(const char* const* words, size_t count, Error* error);

/// One sequence, from the first `*used` of a run of adjacent files: those that hold only options
/// and definitions, and the one after them. The paths must outlive the stage.
Stage* sequence_from_files(const char* const* paths, size_t count, bool live, size_t* used,
                           Error* error);
