// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The tags that stand after the audio. Each is known by its last bytes.

#include "media/metadata/taglib/bridge.hpp"

#include <apefooter.h>
#include <apeitem.h>
#include <id3v1tag.h>

namespace APE = TagLib::APE;

enum { LYRICS3_FOOTER_BYTES = 15, MAX_TRAILERS = 8 };

static Span last_of(Span span, size_t size) {
  return span_from(span, span.size >= size ? span.size - size : span.size);
}

static void read_id3v1(Metadata* metadata, Span tag) {
  struct : TagLib::ID3v1::Tag {
    using Tag::parse;
  } fields;
  fields.parse(to_bytes(tag));
  const Origin origin = metadata_add_block(
      metadata, {SCHEME_ID3V1, span_of("TAG"), tag, "the ID3v1 tag", TRANSLATED});
  // Many programs write UTF-8 here, so the bytes are decoded again.
  const auto add = [&](const char* name, const String& value) {
    metadata_add_values(metadata, origin, name, to_span(value.data(String::Latin1)));
  };
  const auto count = [](unsigned n) { return n > 0 ? String(std::to_string(n)) : String(); };
  add("TITLE", fields.title());
  add("ARTIST", fields.artist());
  add("ALBUM", fields.album());
  add("DATE", count(fields.year()));
  add("COMMENT", fields.comment().stripWhiteSpace());
  add("TRACKNUMBER", count(fields.track()));
  add("GENRE", span_is_zeros(span_from(tag, 3)) ? String() : fields.genre());
}

static void read_ape_item(Metadata* metadata, Span key, Span value, Span whole) {
  APE::Item item;
  item.parse(to_bytes(whole));
  const char* const name = metadata_text(metadata, key);
  const Origin origin = metadata_add_block(
      metadata, {SCHEME_APE, key, whole, metadata_format(metadata, "the APE item %s", name), 0});
  const String kind = item.key().upper();
  if (item.type() != APE::Item::Binary) {
    // TagLib gives no value that is not valid UTF-8, as those of version 1 seldom are.
    metadata_add_values(metadata, origin, tag_name_from(metadata, NAMING_APE, name), value);
  } else if (kind.startsWith("COVER ART")) {
    const uint32_t type = kind == "COVER ART (FRONT)"  ? PICTURE_FRONT
                          : kind == "COVER ART (BACK)" ? PICTURE_BACK
                                                       : PICTURE_OTHER;
    const char* const file = metadata_text(metadata, span_take_until(&value, 0));
    const char* const mime = span_starts_with(value, "\x89PNG") ? "image/png" : "image/jpeg";
    metadata_add_picture(metadata, {origin, type, mime, file, {}, value});
  }
}

static void read_ape(Metadata* metadata, Span tag) {
  const APE::Footer footer(to_bytes(last_of(tag, APE_FOOTER_BYTES)));
  Span rest = span_part(tag, 0, tag.size - APE_FOOTER_BYTES);
  span_take(&rest, span_starts_with(rest, "APETAGEX") ? APE::Footer::size() : 0);
  for (size_t i = 0; i < footer.itemCount() && i <= METADATA_MAX_ITEMS && rest.size > 0; ++i) {
    const Span start = rest;
    const uint64_t size = span_little(span_take(&rest, 8), 0, 4);
    const Span key = span_take_until(&rest, 0);
    if (size > rest.size || key.size == 0 || key.size + 8 == start.size) {
      metadata_leave_out(metadata, "a damaged part of the APE tag");
      return;
    }
    const Span value = span_take(&rest, size);
    read_ape_item(metadata, key, value, {start.bytes, start.size - rest.size});
  }
}

/// Reads the tag that ends at `end`, as `tail` does. Returns its size, or 0 if there is none.
static uint64_t read_trailer(Metadata* metadata, const InputBytes* input, uint64_t end, Span tail) {
  Span tag = {};
  const auto load = [&](uint64_t size, const char* name) {
    return metadata_load(metadata, input, end - size, size, name, &tag);
  };
  const auto carry = [&](uint64_t size, const char* name, unsigned traits) {
    if (load(size, name)) {
      metadata_add_block(metadata, {SCHEME_ID3V1, {}, tag, name, traits});
    }
  };
  const APE::Footer ape(to_bytes(last_of(tail, APE_FOOTER_BYTES)));
  if (span_starts_with(last_of(tail, APE_FOOTER_BYTES), "APETAGEX") &&
      ape.tagSize() >= APE_FOOTER_BYTES) {
    if (load(uint64_t{ape.tagSize()} + (ape.headerPresent() ? APE::Footer::size() : 0),
             "the APE tag")) {
      read_ape(metadata, tag);
    }
  } else if (span_starts_with(last_of(tail, ID3V2_HEADER_BYTES), "3DI\4")) {
    if (load(id3v2_size(last_of(tail, ID3V2_HEADER_BYTES)), "the ID3 tag")) {
      id3v2_parse(metadata, tag);
    }
  } else if (span_is(last_of(tail, 9), "LYRICS200")) {
    const String digits(to_bytes(span_part(last_of(tail, LYRICS3_FOOTER_BYTES), 0, 6)));
    carry(uint64_t{LYRICS3_FOOTER_BYTES} + static_cast<unsigned>(digits.toInt()), "the Lyrics3 tag",
          NEEDS_START);
  } else if (span_starts_with(last_of(tail, ID3V1_BYTES), "TAG")) {
    if (load(ID3V1_BYTES, "the ID3v1 tag")) {
      read_id3v1(metadata, tag);
    }
  } else if (span_starts_with(last_of(tail, EXTENDED_ID3V1_BYTES), "TAG+")) {
    carry(EXTENDED_ID3V1_BYTES, "the extended ID3v1 tag", 0);
  }
  return tag.size;
}

void trailers_read(Metadata* metadata, const InputBytes* input, uint64_t floor) {
  guarded(metadata, [&] {
    uint64_t end = input->size;
    for (int i = 0; i < MAX_TRAILERS && end > floor; ++i) {
      uint8_t room[EXTENDED_ID3V1_BYTES];
      const size_t size = std::min<uint64_t>(end - floor, sizeof(room));
      const uint64_t taken =
          read_trailer(metadata, input, end, input_peek(input, end - size, room, size));
      end = taken > 0 ? end - taken : floor;
    }
  });
}

void trailers_pack(Metadata* metadata, Buffer* out) {
  guarded(metadata, [&] {
    APE::Footer footer;
    ByteVector items;
    ByteVector others;
    for (const MetadataBlock& block : std::span(metadata->blocks, metadata->block_count)) {
      if (block.scheme == SCHEME_APE) {
        items.append(to_bytes(block.data));
        footer.setItemCount(footer.itemCount() + 1);
      } else if (block.scheme == SCHEME_ID3V1) {
        others = to_bytes(block.data) + others; // They were found from the end.
      }
    }
    footer.setTagSize(items.size() + APE_FOOTER_BYTES);
    footer.setHeaderPresent(true);
    buffer_put(out, to_span(items.isEmpty()
                                ? others
                                : footer.renderHeader() + items + footer.renderFooter() + others));
  });
}
