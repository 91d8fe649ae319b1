// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The INFO list of WAV and the summary list of W64, within what libsndfile can open.

#include "media/metadata/taglib/bridge.hpp"

#include <infotag.h>

#include <map>

/// libsndfile reads no entry of a list from the first that is longer.
enum { LONG_TEXT_BYTES = 2000 };

/// It opens no W64 file with much more before the audio, and plays whatever comes after.
enum { MAX_SUMMARY_BYTES = 40000 };

const Span w64_summary_id = {
    reinterpret_cast<const uint8_t*>(
        "\xBC\x94\x5F\x92\x5A\x52\xD2\x11\x86\xDC\x00\xC0\x4F\x8E\xDB\x8A"),
    W64_ID_BYTES};

bool riff_take_chunk(Span* rest, ByteOrder order, Span* id, Span* data) {
  if (rest->size < 8 || span_is_zeros(span_part(*rest, 0, 4))) {
    return false;
  }
  *id = span_take(rest, 4);
  *data = span_take(rest, span_take_number(rest, 4, order));
  const bool is_padded = data->size % 2 == 1 && span_number(*rest, 0, 1, order) <= ' ';
  span_take(rest, is_padded ? 1 : 0);
  return true;
}

static const char* name_of(Metadata* metadata, Span id) {
  return tag_name_from(metadata, NAMING_INFO, metadata_text(metadata, id));
}

// TagLib would keep only the last of the entries that have one id.
void riff_info_parse(Metadata* metadata, Span list, ByteOrder order) {
  Span id = {};
  Span text = {};
  for (size_t i = 0; i <= METADATA_MAX_ITEMS && riff_take_chunk(&list, order, &id, &text); ++i) {
    const char* const name = name_of(metadata, id);
    const Origin origin = metadata_add_block(metadata, {SCHEME_INFO, id, text, name, 0});
    metadata_add_values(metadata, origin, name, span_take_until(&text, 0));
  }
}

void w64_summary_parse(Metadata* metadata, Span list) {
  span_take(&list, 4); // The count.
  Span id = {};
  Span text = {};
  for (size_t i = 0; i <= METADATA_MAX_ITEMS && riff_take_chunk(&list, LITTLE, &id, &text); ++i) {
    metadata_add_values(metadata, {SCHEME_W64, 0}, name_of(metadata, id),
                        span_of(metadata_utf16_text(metadata, text, LITTLE)));
  }
}

/// The values of the tags, joined under each id. A tag with no common name is called by its id.
static std::map<ByteVector, String> entries_of(Metadata* metadata) {
  std::map<ByteVector, String> entries;
  for (const Tag& tag : std::span(metadata->tags, metadata->tag_count)) {
    const char* const id = tag_name_to(metadata, NAMING_INFO, tag.name);
    const bool is_native = tag.origin.scheme == SCHEME_INFO || tag.origin.scheme == SCHEME_W64;
    if (id != nullptr || (is_native && strlen(tag.name) == 4)) {
      String& text = entries[id != nullptr ? id : tag.name];
      text += (text.isEmpty() ? "" : "; ") + from_utf8(tag.value);
    } else if (metadata->container == CONTAINER_W64 && !tag.is_copied) {
      metadata_leave_out(metadata, tag.name);
    }
  }
  return entries;
}

static ByteVector entry(const ByteVector& id, const ByteVector& data) {
  return id + ByteVector::fromUInt(data.size(), false) + data + ByteVector(data.size() % 2, 0);
}

void riff_info_pack(Metadata* metadata, bool adds_tags, Buffer* out) {
  guarded(metadata, [&] {
    TagLib::RIFF::Info::Tag brief;
    TagLib::RIFF::Info::Tag lengthy;
    if (adds_tags) {
      for (const auto& [id, text] : entries_of(metadata)) {
        (text.data(String::UTF8).size() < LONG_TEXT_BYTES ? brief : lengthy).setFieldText(id, text);
      }
    }
    ByteVector list = ByteVector("INFO") + brief.render().mid(4) + lengthy.render().mid(4);
    for (const MetadataBlock& block : std::span(metadata->blocks, metadata->block_count)) {
      if (block.scheme == SCHEME_INFO) {
        list.append(entry(to_bytes(block.id), to_bytes(block.data)));
      }
    }
    if (list.size() > 4) {
      chunk_put(out, CONTAINER_WAV, span_of("LIST"), to_span(list));
    }
  });
}

void w64_summary_pack(Metadata* metadata, Buffer* out) {
  guarded(metadata, [&] {
    ByteVector list;
    unsigned count = 0;
    for (const auto& [id, text] : entries_of(metadata)) {
      const ByteVector next = entry(id, text.data(String::UTF16LE) + ByteVector(2, 0));
      if (4 + list.size() + next.size() > MAX_SUMMARY_BYTES) {
        metadata_leave_out(metadata, name_of(metadata, to_span(id)));
      } else {
        list.append(next);
        ++count;
      }
    }
    if (count > 0) {
      chunk_put(out, CONTAINER_W64, w64_summary_id,
                to_span(ByteVector::fromUInt(count, false) + list));
    }
  });
}
