// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// ID3v1 and APE.

#include "media/metadata/taglib/bridge.hpp"

#include <apefooter.h>
#include <apeitem.h>
#include <id3v1genres.h>
#include <id3v1tag.h>

namespace APE = TagLib::APE;

const char* taglib_genre(Metadata* metadata, uint64_t number) {
  const char* genre = "";
  guarded(metadata, [&] {
    genre = number < 255 ? keep(metadata, TagLib::ID3v1::genre(static_cast<int>(number))) : "";
  });
  return *genre != '\0' ? genre : nullptr;
}

void taglib_read_id3v1(Metadata* metadata, Span tag) {
  guarded(metadata, [&] {
    struct : TagLib::ID3v1::Tag {
      using Tag::parse;
    } fields;
    fields.parse(to_bytes(tag));
    const Origin origin = metadata_add_block(
        metadata, {SCHEME_ID3V1, span_of("TAG"), tag, "the ID3v1 tag", TRANSLATED});
    // Many programs write UTF-8 here, so the bytes are decoded again.
    const auto add = [&](const char* name, const String& value) {
      metadata_add_values(metadata, origin, name, to_span(value.data(String::Latin1)),
                          ENCODING_UTF_8);
    };
    const auto count = [](unsigned n) { return n > 0 ? String(std::to_string(n)) : String(); };
    add("TITLE", fields.title());
    add("ARTIST", fields.artist());
    add("ALBUM", fields.album());
    add("DATE", count(fields.year()));
    add("COMMENT", fields.comment().stripWhiteSpace());
    add("TRACKNUMBER", count(fields.track()));
    add("GENRE", span_is_zeros(span_from(tag, 3)) ? String() : fields.genre());
  });
}

uint64_t taglib_ape_size(Metadata* metadata, Span footer) {
  uint64_t size = 0;
  guarded(metadata, [&] {
    const APE::Footer fields(to_bytes(footer));
    if (span_starts_with(footer, "APETAGEX") && fields.tagSize() >= APE_FOOTER_BYTES) {
      size = uint64_t{fields.tagSize()} + (fields.headerPresent() ? APE::Footer::size() : 0);
    }
  });
  return size;
}

static void read_ape_item(Metadata* metadata, Span key, Span value, Span whole) {
  APE::Item item;
  item.parse(to_bytes(whole));
  const char* const name = metadata_text(metadata, key, ENCODING_UTF_8);
  const Origin origin = metadata_add_block(
      metadata, {SCHEME_APE, key, whole, metadata_format(metadata, "the APE item %s", name), 0});
  const String kind = item.key().upper();
  if (item.type() != APE::Item::Binary) {
    // TagLib gives no value that is not valid UTF-8, as those of version 1 seldom are.
    metadata_add_values(metadata, origin, tag_name_from(NAMING_APE, name), value, ENCODING_UTF_8);
  } else if (kind.startsWith("COVER ART")) {
    const uint32_t type = kind == "COVER ART (FRONT)"  ? PICTURE_FRONT
                          : kind == "COVER ART (BACK)" ? PICTURE_BACK
                                                       : PICTURE_OTHER;
    const char* const file = metadata_text(metadata, span_take_until(&value, 0), ENCODING_UTF_8);
    const char* const mime = span_starts_with(value, "\x89PNG") ? "image/png" : "image/jpeg";
    metadata_add_picture(metadata, {origin, type, mime, file, {}, value});
  }
}

void taglib_read_ape(Metadata* metadata, Span tag) {
  guarded(metadata, [&] {
    const APE::Footer footer(to_bytes(span_from(tag, tag.size - APE_FOOTER_BYTES)));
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
  });
}

void taglib_put_ape(Metadata* metadata, Buffer* out) {
  guarded(metadata, [&] {
    APE::Footer footer;
    ByteVector items;
    for (size_t i = 0; i < metadata->block_count; ++i) {
      if (metadata->blocks[i].scheme == SCHEME_APE) {
        items.append(to_bytes(metadata->blocks[i].data));
        footer.setItemCount(footer.itemCount() + 1);
      }
    }
    footer.setTagSize(items.size() + APE_FOOTER_BYTES);
    footer.setHeaderPresent(true);
    if (!items.isEmpty()) {
      buffer_put(out, to_span(footer.renderHeader() + items + footer.renderFooter()));
    }
  });
}
