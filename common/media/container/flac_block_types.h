// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The header of FLAC's metadata blocks (RFC 9639, section 8.1).

#pragma once

enum {
  FLAC_STREAMINFO,
  FLAC_PADDING,
  FLAC_APPLICATION,
  FLAC_SEEKTABLE,
  FLAC_COMMENTS,
  FLAC_CUESHEET,
  FLAC_PICTURE,
};
enum { FLAC_LAST_BLOCK = 0x80, FLAC_BLOCK_HEADER_BYTES = 4 };
