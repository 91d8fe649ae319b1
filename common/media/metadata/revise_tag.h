// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The tags that say something of the audio itself: its level, its length, or a place in it.

#pragma once

#include "media/metadata/destination.h"
#include "media/metadata/model.h"

/// The value that is true of the output: `tag->value` itself, another, or NULL if there is none.
const char* revise_tag(Metadata* output, const Tag* tag, uint32_t from_rate, const Destination* to);

/// Turns ReplayGain into the R128 tags that Opus has in its place, or back. Returns false for a tag
/// that is not to be written.
bool convert_gain_tag(Metadata* output, const Metadata* input, Tag* tag, const Destination* to);
