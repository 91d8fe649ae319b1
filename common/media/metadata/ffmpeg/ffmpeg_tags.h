// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The metadata of the files that only ffmpeg decodes.

#pragma once

#include "media/metadata/model/model.h"

/// Returns whether the input has an item list of iTunes.
bool mp4_tags_read(Metadata* metadata, const InputBytes* input);

/// Reads that list, or else the tags and covers that ffmpeg shows; and then the chapters.
void ffmpeg_tags_read(Metadata* metadata, const InputBytes* input);
