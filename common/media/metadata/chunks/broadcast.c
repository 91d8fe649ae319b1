// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Turns bext (EBU Tech 3285) into tags, and moves the times in it and in cart (AES46).

#include "media/metadata/chunks/chunks.h"

#include "base/counts.h"

#include <inttypes.h>

enum { TIME_OFFSET = 338, VERSION_OFFSET = 346, LOUDNESS_OFFSET = 412, LOUDNESS_FIELDS = 5 };
enum { NOT_MEASURED = 0x7FFF, TIMERS_OFFSET = 684, TIMER_COUNT = 8, TIMER_BYTES = 8 };

void broadcast_translate(Metadata* metadata) {
  static const struct {
    const char* name;
    size_t offset;
    size_t size;
  } fields[] = {
      {"DESCRIPTION", 0, 256},           {"ORIGINATOR", 256, 32},
      {"ORIGINATOR_REFERENCE", 288, 32}, {"ORIGINATION_DATE", 320, 10},
      {"ORIGINATION_TIME", 330, 8},      {"CODING_HISTORY", 602, SIZE_MAX},
  };
  const MetadataBlock* const bext = metadata_find_block(metadata, SCHEME_RIFF, "bext");
  if (!bext) {
    return;
  }
  const Origin origin = metadata_origin_of(metadata, bext);
  metadata_add_traits(metadata, origin, HAS_MORE);
  for (size_t i = 0; i < COUNT_OF(fields); ++i) {
    Span field = span_part(bext->data, fields[i].offset, fields[i].size);
    metadata_add_values(metadata, origin, fields[i].name, span_take_until(&field, 0));
  }
  const uint64_t time = span_number(bext->data, TIME_OFFSET, 8, LITTLE);
  if (time > 0) {
    metadata_add_tag(metadata, (Tag){.origin = origin,
                                     .name = "TIME_REFERENCE",
                                     .value = metadata_format(metadata, "%" PRIu64, time)});
  }
}

uint64_t broadcast_time_reference(const Metadata* output, uint64_t frames, uint64_t from_rate,
                                  const Destination* to) {
  if (from_rate == to->rate) {
    return frames + metadata_frames(output, to->start_s);
  }
  return metadata_frames(output, (double)frames / (double)from_rate + to->start_s);
}

Span broadcast_revise_bext(Metadata* output, Span bext, uint32_t from_rate, const Destination* to) {
  Buffer out = {0};
  buffer_put(&out, bext);
  const uint64_t time = span_number(bext, TIME_OFFSET, 8, LITTLE);
  buffer_set_number(&out, TIME_OFFSET, broadcast_time_reference(output, time, from_rate, to), 8,
                    LITTLE);

  const bool has_loudness = span_number(bext, VERSION_OFFSET, 2, LITTLE) >= 2;
  for (size_t i = 0; has_loudness && !to->keeps_level && i < LOUDNESS_FIELDS; ++i) {
    const size_t offset = LOUDNESS_OFFSET + 2 * i;
    const uint64_t value = span_number(bext, offset, 2, LITTLE);
    if (value != NOT_MEASURED && value != 0) {
      names_add(&output->outdated, "the loudness in bext");
    }
    buffer_set_number(&out, offset, NOT_MEASURED, 2, LITTLE);
  }
  return metadata_keep(output, &out);
}

Span broadcast_revise_cart(Metadata* output, Span cart, uint32_t from_rate, const Destination* to) {
  Buffer out = {0};
  buffer_put(&out, cart);
  for (size_t i = 0; i < TIMER_COUNT; ++i) {
    const size_t offset = TIMERS_OFFSET + i * TIMER_BYTES + 4;
    const uint64_t frame = span_number(cart, offset, 4, LITTLE);
    if (frame != UINT32_MAX) {
      const double seconds = (double)frame / from_rate - to->start_s;
      buffer_set_number(&out, offset, metadata_frames(output, seconds), 4, LITTLE);
    }
  }
  return metadata_keep(output, &out);
}
