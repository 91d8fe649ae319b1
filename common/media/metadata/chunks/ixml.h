// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The iXML chunk of field recorders, which repeats the format, the time reference and the loudness.

#pragma once

#include "media/metadata/destination.h"
#include "media/metadata/model.h"

/// The chunk of an input at `from_rate`, with those made true of the output or taken out. Only
/// elements of a plain `<NAME>number</NAME>` are touched, and every other byte stays.
Span ixml_revise(Metadata* output, Span xml, uint32_t from_rate, const Destination* to);
