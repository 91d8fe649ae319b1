// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The tags that stand after the audio: ID3v1, Lyrics3, APE, and ID3v2 with a footer.

#pragma once

#include "media/metadata/model.h"

/// Works back from the end of an input of known size, but not past `floor`.
void trailers_read(Metadata* metadata, const InputBytes* input, uint64_t floor);

/// Puts the blocks of APE, Lyrics3 and ID3v1.
void trailers_pack(Metadata* metadata, Buffer* out);
