// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A response in the form in which it is stored.

#pragma once

#include "impulse/impulse.h"
#include "media/write/writer.h"

/// Fills an empty `result` with the response at the shape's rate. Mono is in both sides. It keeps
/// its true gain, unless the shape's depth could not hold that, which is then told.
bool response_file_convert(Signal* result, const Impulse* impulse, AudioShape shape, Error* error);

/// Writes all of it, and seals the writer.
bool response_file_write(Writer* writer, const Signal* response, Error* error);
