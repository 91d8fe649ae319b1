// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Chooses what of an input's metadata goes to an output, and makes it true of that output.

#pragma once

#include "media/metadata/model/destination.h"
#include "media/metadata/model/model.h"

/// Fills `output`, which starts empty and points into `input`. It gets the blocks that the
/// destination has a place for, every tag, and the pictures, markers and loops that are in none of
/// those blocks. The markers are in order of time, and their ids differ.
void metadata_adapt(Metadata* output, const Metadata* input, const Destination* to);

/// Whether any marker or loop would have another position in the output, or none.
bool markers_must_move(const Metadata* input, const Destination* to);

/// Adds those that lie in the output, unless `is_copied` says so of their block's number. A region
/// or a chapter is cut to fit. A loop would not be one if it were cut, and is dropped.
void move_markers(Metadata* output, const Metadata* input, const bool* is_copied,
                  const Destination* to);

/// The value that is true of the output: `tag->value` itself, another, or NULL if there is none.
const char* revise_tag(Metadata* output, const Tag* tag, uint32_t from_rate, const Destination* to);

/// Turns ReplayGain into the R128 tags that Opus has in its place, or back. Returns false for a tag
/// that is not to be written.
bool convert_gain_tag(Metadata* output, const Metadata* input, Tag* tag, const Destination* to);
