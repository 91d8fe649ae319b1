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
  ByteVector body;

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
    const char* const genre = taglib_genre(metadata, static_cast<uint64_t>(number));
    const String code = has_bracket ? "(" + String::number(number) + ")" : String::number(number);
    return genre != nullptr && (value == code || value == code + genre) ? String(genre) : value;
  }

  /// With `is_named` the first field is a description, which may be empty.
  void read_text(const ByteVector& text, bool is_named) const {
    StringList values = fields_of(text);
    const char* name = is("TXXX") ? "COMMENT" : tag_name_from(NAMING_ID3, id);
    if (is_named && !values.isEmpty()) {
      const char* const own = keep(metadata, values.front());
      if (*own != '\0' && !is("USLT")) {
        name = strlen(own) == 4 ? own : tag_name_from(NAMING_ID3, own);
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
      const char* const key = keep(metadata, "TIPL:" + role);
      const char* const name = tag_name_from(NAMING_ID3, key);
      if (role.isEmpty() || role.upper() == "PERFORMER") {
        add("PERFORMER", person);
      } else if (is("TMCL") || (is("IPLS") && name == key)) {
        add("PERFORMER", person + " (" + role + ")");
      } else {
        add(name == key ? keep(metadata, role) : name, person);
      }
    }
  }

  void read_picture() const {
    const auto type_offset = static_cast<unsigned>(body.find(ByteVector(1, 0), 1) + 1);
    const auto text_size = static_cast<unsigned>(body.find(ByteVector(1, 0), type_offset + 1));
    const ID3v2::AttachedPictureFrame frame(framed(id, with_true_encoding(body, text_size)));
    const Span block = metadata->blocks[origin.block - 1].data;
    if (frame.picture().isEmpty()) {
      return;
    }
    metadata_add_picture(metadata, {origin,
                                    span_big(block, type_offset, 1),
                                    keep(metadata, frame.mimeType()),
                                    keep(metadata, frame.description()),
                                    {},
                                    span_from(block, body.size() - frame.picture().size())});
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
      add(tag_name_from(NAMING_ID3, id), ID3v2::UrlLinkFrame(framed(id, body)).url());
    } else if (is("UFID")) {
      const ID3v2::UniqueFileIdentifierFrame frame(framed(id, body));
      if (frame.owner() == "http://musicbrainz.org") {
        add("MUSICBRAINZ_TRACKID", frame.identifier());
      }
    } else if (is("APIC")) {
      read_picture();
    }
  }

  bool is(const char* other) const {
    return strcmp(id, other) == 0;
  }
};

} // namespace

void taglib_read_id3v2_frame(Metadata* metadata, Origin origin) {
  guarded(metadata, [&] {
    const Block block = metadata->blocks[origin.block - 1];
    const char* const id = metadata_text(metadata, block.id, ENCODING_LATIN_1);
    if (strlen(id) == 4) {
      // TagLib would copy an image many times, so it gets only the start of one.
      const size_t size = span_is(block.id, "APIC") ? 1U << 16U : block.data.size;
      FrameReader{metadata, origin, id, to_bytes(span_part(block.data, 0, size))}.read();
    }
  });
}
