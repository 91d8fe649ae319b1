// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The header packets of the first audio stream in an Ogg file: Vorbis, Opus, FLAC or Speex.

#pragma once

#include "media/metadata/model.h"

/// `offset` is that of the first page.
void ogg_headers_read(Metadata* metadata, const InputBytes* input, uint64_t offset);
