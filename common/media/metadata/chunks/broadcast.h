// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The chunks of broadcast WAV: bext (EBU Tech 3285) and cart (AES46).

#pragma once

#include "media/metadata/destination.h"
#include "media/metadata/model.h"

void broadcast_translate(Metadata* metadata);

/// These give the chunk of an input at `from_rate`, with its times and loudness true of the output.
Span broadcast_revise_bext(Metadata* output, Span bext, uint32_t from_rate, const Destination* to);
Span broadcast_revise_cart(Metadata* output, Span cart, uint32_t from_rate, const Destination* to);

/// The output's time reference: its first frame's number, counted from midnight.
uint64_t broadcast_time_reference(const Metadata* output, uint64_t frames, uint64_t from_rate,
                                  const Destination* to);
