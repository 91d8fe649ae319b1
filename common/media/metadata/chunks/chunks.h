// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The chunks of a WAV (RIFF, RIFX, RF64, BW64), W64, AIFF or CAF file.

#pragma once

#include "media/metadata/model/destination.h"
#include "media/metadata/taglib/tags.h"

/// Loads those that the input lists. Returns where the last ends.
uint64_t chunks_read(Metadata* metadata, const InputBytes* input);

/// These add the tags, markers and loops that are in the loaded chunks.
void riff_markers_translate(Metadata* metadata);
void broadcast_translate(Metadata* metadata);
void aiff_translate(Metadata* metadata);
void caf_translate(Metadata* metadata);
void caf_info_parse(Metadata* metadata, Span chunk);

/// These put chunks for the markers and loops, and for the tags that have one of their own.
void riff_markers_pack(Metadata* metadata, Buffer* out);
void aiff_pack_text(const Metadata* metadata, Buffer* out);
void aiff_pack_markers(Metadata* metadata, Buffer* out);
void caf_pack(Metadata* metadata, Buffer* out);

/// These give the chunk of an input at `from_rate`, with its times and loudness true of the output.
Span broadcast_revise_bext(Metadata* output, Span bext, uint32_t from_rate, const Destination* to);
Span broadcast_revise_cart(Metadata* output, Span cart, uint32_t from_rate, const Destination* to);
Span ixml_revise(Metadata* output, Span xml, uint32_t from_rate, const Destination* to);

/// The output's time reference: its first frame's number, counted from midnight.
uint64_t broadcast_time_reference(const Metadata* output, uint64_t frames, uint64_t from_rate,
                                  const Destination* to);
