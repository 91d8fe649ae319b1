// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The header of Sun's AU, in both byte orders.

#include "read/pcm/header.h"

#include "base/counts.h"

enum { HEADER_BYTES = 24 };

Opening header_read_au(Source* source, int64_t start, Header* header) {
  static const SampleFormat formats[] = {
      [1] = {.coding = CODING_MU_LAW, .bytes = 1}, [2] = {.coding = CODING_SIGNED, .bytes = 1},
      [3] = {.coding = CODING_SIGNED, .bytes = 2}, [4] = {.coding = CODING_SIGNED, .bytes = 3},
      [5] = {.coding = CODING_SIGNED, .bytes = 4}, [6] = {.coding = CODING_FLOAT, .bytes = 4},
      [7] = {.coding = CODING_FLOAT, .bytes = 8},  [27] = {.coding = CODING_A_LAW, .bytes = 1},
  };
  const Bytes bytes = source_view(source, start, HEADER_BYTES);
  if (bytes.size < HEADER_BYTES) {
    return OPEN_CUT;
  }
  const bool is_big_endian = BYTES_HAVE(bytes, 0, ".s");
  const uint64_t data_offset = bytes_number(bytes, 4, 4, is_big_endian);
  const uint64_t encoding = bytes_number(bytes, 12, 4, is_big_endian);
  header->format = formats[encoding < COUNT_OF(formats) ? encoding : 0];
  header->format.is_big_endian = is_big_endian;
  header->data_start = start + (int64_t)data_offset;
  header->data_size = (int64_t)bytes_number(bytes, 8, 4, is_big_endian);
  header->rate = (uint32_t)bytes_number(bytes, 16, 4, is_big_endian);
  header->channels = (uint32_t)bytes_number(bytes, 20, 4, is_big_endian);
  header->speakers = speakers_from_mask(0, header->channels);
  return data_offset >= HEADER_BYTES ? OPENED : OPEN_DAMAGED;
}
