// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Base64 (RFC 4648), in which Ogg holds its pictures.

#pragma once

#include "base/buffer.h"

void base64_encode(Span bytes, Buffer* out);

/// Passes over what is not of the alphabet.
void base64_decode(Span text, Buffer* out);
