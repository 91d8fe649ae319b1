// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The metadata blocks of FLAC (RFC 9639).

#pragma once

#include "media/container/flac_block_types.h"
#include "media/metadata/model.h"

/// Reads the blocks that start at `offset`, just after "fLaC".
void flac_blocks_read(Metadata* metadata, const InputBytes* input, uint64_t offset);

/// `block` has its header, and lasts as long as the metadata.
void flac_block_parse(Metadata* metadata, Span block);

/// Puts all the blocks that follow the stream's own, with padding as the last.
void flac_blocks_pack(Metadata* metadata, Buffer* out);
