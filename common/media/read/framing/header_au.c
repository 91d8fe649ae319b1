// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The header of Sun's AU, in both byte orders.

#include "media/read/framing/header.h"

#include "base/counts.h"

enum { HEADER_BYTES = 24 };

OpenResult header_read_au(ByteSource* source, int64_t start, Header* header) {
  static const SampleFormat formats[] = {
      [1] = {.coding = CODING_MU_LAW, .bytes = 1}, [2] = {.coding = CODING_SIGNED, .bytes = 1},
      [3] = {.coding = CODING_SIGNED, .bytes = 2}, [4] = {.coding = CODING_SIGNED, .bytes = 3},
      [5] = {.coding = CODING_SIGNED, .bytes = 4}, [6] = {.coding = CODING_FLOAT, .bytes = 4},
      [7] = {.coding = CODING_FLOAT, .bytes = 8},  [27] = {.coding = CODING_A_LAW, .bytes = 1},
  };
  const Span view = byte_source_view(source, start, HEADER_BYTES);
  if (view.size < HEADER_BYTES) {
    return OPEN_CUT;
  }
  const ByteOrder order = SPAN_HAS(view, 0, ".s") ? BIG : LITTLE;
  const uint64_t data_offset = span_number(view, 4, 4, order);
  const uint64_t encoding = span_number(view, 12, 4, order);
  header->format = formats[encoding < COUNT_OF(formats) ? encoding : 0];
  header->format.order = order;
  header->data_start = start + (int64_t)data_offset;
  header->data_size = (int64_t)span_number(view, 8, 4, order);
  header->form.rate = (uint32_t)span_number(view, 16, 4, order);
  header->form.channels = (uint32_t)span_number(view, 20, 4, order);
  return data_offset >= HEADER_BYTES ? OPENED : OPEN_DAMAGED;
}
