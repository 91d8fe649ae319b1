// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The size of an ID3v1 tag.

#pragma once

enum { ID3V1_BYTES = 128 };
