// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Markers and loops, from the input's time to the output's.

#pragma once

#include "media/metadata/destination.h"
#include "media/metadata/model.h"

/// Whether any would have another position in the output, or none.
bool markers_must_move(const Metadata* input, const Destination* to);

/// Adds those that lie in the output, unless `is_copied` says so of their block's number. A region
/// or a chapter is cut to fit. A loop would not be one if it were cut, and is dropped.
void move_markers(Metadata* output, const Metadata* input, const bool* is_copied,
                  const Destination* to);
