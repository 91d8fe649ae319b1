// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Runs the user's ffmpeg on an input, and on nothing else. It never sees the input's name: it gets
// the open file, and may use only formats that refer to no other file.

#pragma once

#include "base/subprocess.h"

/// `arguments` end in NULL, and go between the input and the output. Returns an errno, or 0.
int ffmpeg_start(Subprocess* process, ByteSource* source, uint64_t start_s,
                 const char* const* arguments);

/// All of its output, to be freed, or NULL if it failed or wrote more than `limit`. The source is a
/// ByteSource.
void* ffmpeg_capture(void* source, const char* const* arguments, size_t limit, size_t* size);
