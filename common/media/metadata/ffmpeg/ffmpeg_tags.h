// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The tags, chapters and covers of the files that only ffmpeg reads, such as M4A.

#pragma once

#include "media/metadata/model.h"

void ffmpeg_tags_read(Metadata* metadata, const InputBytes* input);
