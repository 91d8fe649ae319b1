// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The text, markers and loops of AIFF (version 1.3).

#pragma once

#include "media/metadata/model.h"

void aiff_translate(Metadata* metadata);

/// Puts chunks for the tags that have one of their own.
void aiff_pack_text(const Metadata* metadata, Buffer* out);

void aiff_pack_markers(Metadata* metadata, Buffer* out);
