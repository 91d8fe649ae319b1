// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The item list of M4A and MP4, as iTunes writes it. ffmpeg shows only some of its items, only one
// value of each, and says nothing of the rest.

#pragma once

#include "media/metadata/model.h"

/// Returns whether the input has such a list.
bool mp4_tags_read(Metadata* metadata, const InputBytes* input);
