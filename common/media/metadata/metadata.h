// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// All that a file holds besides its audio: tags, pictures, markers, loops and broadcast data.

#pragma once

#include "base/error.h"
#include "media/metadata/model/input_bytes.h"

typedef struct Metadata Metadata;

/// Tells the container by itself. What is damaged or past a limit is left out, for the writer to
/// name, so it fails only for want of memory. Several writers may share the result.
Metadata* metadata_read(const InputBytes* input, Error* error);

/// For a pipe that has ended, and now has a size: notes what came too late to be copied.
void metadata_read_late(Metadata* metadata, const InputBytes* input);

/// Notes something that only the decoder can see, such as "the tags of later streams".
void metadata_note_loss(Metadata* metadata, const char* what);

/// Whether it has nothing but what follows from the audio, such as its peaks or its channels.
bool metadata_is_empty(const Metadata* metadata);

/// Whether any of it was left out for its size or number, so that no output can have it all.
bool metadata_is_past_limit(const Metadata* metadata);

/// Accepts NULL.
void metadata_free(Metadata* metadata);
