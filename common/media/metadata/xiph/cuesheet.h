// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The CUESHEET block of FLAC: the tracks of a disc (RFC 9639, section 8.7).

#pragma once

#include "media/metadata/destination.h"
#include "media/metadata/model.h"

/// Adds a marker for each track.
void cuesheet_translate(Metadata* metadata, Origin origin, Span sheet);

/// The sheet of an input at `from_rate`, with the tracks that the output has, where it has them.
Span cuesheet_revise(Metadata* output, Span sheet, uint32_t from_rate, const Destination* to);
