// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Whether an output has the very samples of the file that it would replace.

#pragma once

#include "replace/target.h"

/// Starts as `{0}`.
typedef struct {
  Reader* older; ///< NULL once a difference is found
} Comparison;

void comparison_start(Comparison* comparison, const OutputTarget* target, AudioShape shape);

/// Takes the output's next frames, as they are stored.
void comparison_add(Comparison* comparison, const float* const* channels, size_t frames);

/// After the output's last frame. It may be asked again.
bool comparison_is_equal(Comparison* comparison);

void comparison_close(Comparison* comparison);
