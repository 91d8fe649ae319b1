// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What the frames of ID3v2 mean.

#include "media/metadata/taglib/bridge.hpp"

#include <attachedpictureframe.h>
#include <id3v2synchdata.h>
#include <tbytevectorlist.h>
#include <textidentificationframe.h>
#include <uniquefileidentifierframe.h>
#include <urllinkframe.h>

#include <algorithm>

namespace ID3v2 = TagLib::ID3v2;

/// As a frame of 2.4, whose fields are those of 2.3.
static ByteVector framed(const char* id, const ByteVector& body) {
  return ByteVector(id) + ID3v2::SynchData::fromUInt(body.size()) + ByteVector(2, 0) + body;
}

/// The first byte names the encoding. Text that should be UTF-8 and is not is taken for Latin-1.
static ByteVector with_true_encoding(ByteVector body, unsigned text_size) {
  if (body.toUInt(0, 1U) >= String::UTF8) {
    const bool is_utf8 = !String(body.mid(1, text_size).replace('\0', ' '), String::UTF8).isEmpty();
    body[0] = is_utf8 ? String::UTF8 : String::Latin1;
  }
  return body;
}

namespace {

struct FrameReader {
  Metadata* metadata;
  Origin origin;
  const char* id;
  Span data;
  ByteVector body; ///< The data, but only the start of an image, which TagLib would copy often.

  void add(const char* name, const String& value) const {
    const char* const text = keep(metadata, value);
    if (*text != '\0') {
      metadata_add_tag(metadata, {origin, name, text, false});
    }
  }

  /// The strings of a text frame, with the empty ones that TagLib drops.
  StringList fields_of(ByteVector text) const {
    text = with_true_encoding(text, text.size());
    if (text.startsWith("\1") && text.toUShort(1U) != 0xFFFE && text.toUShort(1U) != 0xFEFF) {
      text = ByteVector("\1\xFF\xFE") + text.mid(1);
    }
    const unsigned unit = text.startsWith("\1") || text.startsWith("\2") ? 2 : 1;
    const auto pieces = TagLib::ByteVectorList::split(
        text.mid(1), ByteVector(unit, 0), static_cast<int>(unit), METADATA_MAX_ITEMS + 2);
    if (pieces.size() > METADATA_MAX_ITEMS + 1 && !span_is_zeros(to_span(pieces.back()))) {
      metadata_pass_limit(metadata, "items past the limit of 16384");
      text.resize(text.size() - pieces.back().size());
    }
    const StringList full = ID3v2::TextIdentificationFrame(framed("TIT2", text)).fieldList();
    StringList fields;
    auto next = full.begin();
    for (auto piece = pieces.begin(); piece != pieces.end() && next != full.end(); ++piece) {
      fields.append(piece->isEmpty() ? String() : *next++);
    }
    return fields;
  }

  /// A genre of ID3v1 may stand as "17", "(17)" or "(17)Rock".
  String spell_genre(const String& value) const {
    const bool has_bracket = value.startsWith("(");
    const int number = value.substr(has_bracket ? 1 : 0).toInt();
    const char* const genre = tag_genre(metadata, static_cast<uint64_t>(number));
    const String code = has_bracket ? "(" + String::number(number) + ")" : String::number(number);
    return *genre != '\0' && (value == code || value == code + genre) ? String(genre) : value;
  }

  /// With `is_named` the first field is a description, which may be empty.
  void read_text(const ByteVector& text, bool is_named) const {
    StringList values = fields_of(text);
    const char* name = is("TXXX") ? "COMMENT" : tag_name_from(metadata, NAMING_ID3, id);
    if (is_named && !values.isEmpty()) {
      const char* const own = keep(metadata, values.front());
      if (*own != '\0' && !is("USLT")) {
        name = tag_name_from(metadata, NAMING_WORDS, own);
      }
      values.erase(values.begin());
    }
    // A frame with no value, such as a blank comment, has nothing to lose.
    if (values.toString("").isEmpty()) {
      metadata_add_traits(metadata, origin, TRANSLATED);
    }
    for (const String& value : values) {
      add(name, is("TCON") ? spell_genre(value) : value);
    }
  }

  /// Pairs of a role and a name.
  void read_credits() const {
    const StringList fields = fields_of(body);
    for (auto field = fields.begin(); field != fields.end();) {
      const String role = *field++;
      const String person = field != fields.end() ? *field++ : String();
      const char* const key = keep(metadata, role);
      const char* const name = tag_name_from(metadata, NAMING_ROLE, key);
      if (role.isEmpty() || role.upper() == "PERFORMER") {
        add("PERFORMER", person);
      } else if (is("TMCL") || (is("IPLS") && name == key)) {
        add("PERFORMER", person + " (" + role + ")");
      } else {
        add(name, person);
      }
    }
  }

  void read_picture() const {
    const auto type_offset = static_cast<unsigned>(body.find(ByteVector(1, 0), 1) + 1);
    const auto text_size = static_cast<unsigned>(body.find(ByteVector(1, 0), type_offset + 1));
    const ID3v2::AttachedPictureFrame frame(framed(id, with_true_encoding(body, text_size)));
    if (frame.picture().isEmpty()) {
      return;
    }
    metadata_add_picture(metadata, {origin,
                                    span_big(data, type_offset, 1),
                                    keep(metadata, frame.mimeType()),
                                    keep(metadata, frame.description()),
                                    {},
                                    span_from(data, body.size() - frame.picture().size())});
  }

  /// TagLib's class would follow chapters within chapters to any depth.
  void read_chapter() const {
    Span rest = data;
    span_take_until(&rest, 0); // The name that tables of contents know it by.
    const double start_s = span_big(rest, 0, 4) / 1000.0;
    const double length_s = std::max(span_big(rest, 4, 4) / 1000.0 - start_s, 0.0);
    span_take(&rest, 16); // The times, and offsets in bytes.
    Marker marker = {origin, 0, start_s, length_s, true, nullptr, nullptr, rest};
    Span inner = {};
    Span text = {};
    unsigned flags = 0;
    while (id3v2_take_frame(&rest, origin.scheme == SCHEME_ID3V24 ? 4 : 3, &inner, &flags, &text)) {
      if (span_is(inner, "TIT2") && flags == 0 && marker.label == nullptr) {
        marker.label = keep(metadata, fields_of(to_bytes(text)).toString("; "));
      } else {
        metadata_add_traits(metadata, origin, HAS_MORE);
      }
    }
    metadata_add_marker(metadata, marker);
  }

  void read() const {
    if (is("TIPL") || is("TMCL") || is("IPLS")) {
      read_credits();
    } else if (is("COMM") || is("USLT")) {
      // Without its language it reads as TXXX. TagLib's own class would give only one value.
      read_text(body.mid(0, 1) + body.mid(4), true);
    } else if (*id == 'T' || is("GRP1") || is("MVNM") || is("MVIN")) {
      read_text(body, is("TXXX"));
    } else if (is("WXXX")) {
      const ID3v2::UserUrlLinkFrame link(framed(id, with_true_encoding(body, body.size())));
      add(link.description().isEmpty() ? "URL" : keep(metadata, link.description()), link.url());
    } else if (*id == 'W') {
      add(tag_name_from(metadata, NAMING_ID3, id), ID3v2::UrlLinkFrame(framed(id, body)).url());
    } else if (is("UFID")) {
      const ID3v2::UniqueFileIdentifierFrame frame(framed(id, body));
      if (frame.owner() == "http://musicbrainz.org") {
        add("MUSICBRAINZ_TRACKID", frame.identifier());
      }
    } else if (is("APIC")) {
      read_picture();
    } else if (is("CHAP")) {
      read_chapter();
    }
  }

  bool is(const char* other) const {
    return strcmp(id, other) == 0;
  }
};

} // namespace

static unsigned traits_of(Span id) {
  static const std::pair<const char*, unsigned> kinds[] = {
      {"RVA", NEEDS_LEVEL},  {"XRVA", NEEDS_LEVEL}, {"RGAD", NEEDS_LEVEL}, {"SYLT", NEEDS_START},
      {"SYTC", NEEDS_START}, {"ETCO", NEEDS_START}, {"POSS", NEEDS_START}, {"MLLT", NEEDS_BYTES},
      {"ASPI", NEEDS_BYTES}, {"SEEK", NEEDS_BYTES}, {"AENC", NEEDS_BYTES}, {"TSIZ", NEEDS_BYTES},
  };
  for (const auto& [start, traits] : kinds) {
    if (span_starts_with(id, start)) {
      return traits;
    }
  }
  return span_is(id, "CTOC") ? TRANSLATED | HOLDS_MARKERS : 0;
}

/// 2.3 has the year in one frame, and the day and month in another.
static void join_date(Metadata* metadata, Tag* first) {
  Tag* const end = metadata->tags + metadata->tag_count;
  const auto find = [&](const char* name) {
    return std::find_if(first, end, [&](const Tag& tag) {
      return strcmp(tag.name, name) == 0 && has_shape(from_utf8(tag.value), "0000");
    });
  };
  Tag* const year = find("DATE");
  Tag* const day = find("TDAT");
  if (year != end && day != end) {
    year->value = metadata_format(metadata, "%s-%s-%.2s", year->value, day->value + 2, day->value);
    std::copy(day + 1, end, day);
    --metadata->tag_count;
  }
}

void id3v2_translate(Metadata* metadata, size_t first) {
  const size_t first_tag = metadata->tag_count;
  for (size_t i = first; i < metadata->block_count; ++i) {
    const MetadataBlock block = metadata->blocks[i];
    const char* const id = metadata_text(metadata, block.id);
    metadata->blocks[i].traits = traits_of(block.id);
    if (metadata->blocks[i].traits == 0 && strlen(id) == 4) {
      const Span body = span_part(block.data, 0, span_is(block.id, "APIC") ? 1U << 16U : SIZE_MAX);
      FrameReader{metadata, {block.scheme, i + 1}, id, block.data, to_bytes(body)}.read();
    }
  }
  join_date(metadata, metadata->tags + first_tag);
}
