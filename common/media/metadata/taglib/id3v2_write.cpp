// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Writes an ID3v2 tag: of version 2.3 if the input's frames are, and else of 2.4. TagLib's class
// for a whole tag would drop from 2.3 the frames and the genres that it deems too new.

#include "media/metadata/taglib/bridge.hpp"

#include <attachedpictureframe.h>
#include <chapterframe.h>
#include <id3v2synchdata.h>
#include <tableofcontentsframe.h>
#include <textidentificationframe.h>
#include <uniquefileidentifierframe.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <strings.h>

namespace ID3v2 = TagLib::ID3v2;

/// The padding lets a tag editor work without moving the audio.
enum { PADDING_BYTES = 256, MAX_TAG_BYTES = (1 << 28) - 1, MAX_LISTED_CHAPTERS = 255 };

static ByteVector body_of(const ID3v2::Frame& frame) {
  return frame.render().mid(10);
}

/// ID3 has "3/12" in one frame where Vorbis comments have two tags. A total that the number then
/// states is marked as copied.
static void join_total(Metadata* metadata, const char* name, const char* total_name) {
  Tag* const end = metadata->tags + metadata->tag_count;
  const auto find = [&](const char* wanted) {
    return std::find_if(metadata->tags, end, [&](const Tag& tag) {
      return !tag.is_copied && strcasecmp(tag.name, wanted) == 0;
    });
  };
  const auto is_count = [](const char* text) {
    return *text != '\0' && strlen(text) < 10 && text[strspn(text, "0123456789")] == '\0';
  };
  Tag* const number = find(name);
  Tag* const total = find(total_name);
  if (number != end && total != end && is_count(total->value)) {
    if (is_count(number->value)) {
      number->value = metadata_format(metadata, "%s/%s", number->value, total->value);
    }
    const char* const slash = strchr(number->value, '/');
    total->is_copied = slash != nullptr && strcmp(slash + 1, total->value) == 0;
  }
}

namespace {

struct FrameWriter {
  Metadata* metadata;
  Scheme version;
  Buffer* out;

  bool is_old() const {
    return version == SCHEME_ID3V23;
  }
  String::Type encoding() const {
    return is_old() ? String::UTF16 : String::UTF8;
  }

  ByteVector header(const String& id, size_t size) const {
    const auto count = static_cast<unsigned>(size);
    return id.data(String::Latin1) +
           (is_old() ? ByteVector::fromUInt(count) : ID3v2::SynchData::fromUInt(count)) +
           ByteVector(2, 0);
  }

  /// TagLib would copy `rest`, which may be an image, several times.
  void put(const String& id, const ByteVector& body, Span rest = {}) const {
    buffer_put(out, to_span(header(id, body.size() + rest.size) + body));
    buffer_put(out, rest);
  }

  ByteVector text(const StringList& fields) const {
    ID3v2::TextIdentificationFrame frame("TXXX", encoding());
    frame.setText(fields);
    return body_of(frame);
  }

  void put_in_language(const String& id, const String& description,
                       const StringList& values) const {
    const ByteVector body = text(StringList(description).append(values));
    put(id, body.mid(0, 1) + ByteVector("eng") + body.mid(1));
  }

  void put_values(const String& key, const StringList& values) const {
    const String& first = values.front();
    if (key == "COMM") {
      put_in_language(key, "", values);
    } else if (key == "USLT" || key.startsWith("W")) {
      // These take one value. Further lyrics must differ in their description.
      int count = 0;
      for (const String& value : values) {
        key == "USLT" ? put_in_language(key, ++count > 1 ? String::number(count) : "", value)
                      : put(key, value.data(String::Latin1));
      }
    } else if (key == "UFID") {
      put(key, body_of(ID3v2::UniqueFileIdentifierFrame("http://musicbrainz.org",
                                                        first.data(String::Latin1))));
    } else if (key == "TYER" && values.size() == 1 && has_shape(first, "0000-00-00")) {
      put(key, text(first.substr(0, 4)));
      put("TDAT", text(first.substr(8, 2) + first.substr(5, 2)));
    } else {
      put(key, text(values));
    }
  }

  /// The id of the frame for a tag, or "" if it goes into TXXX.
  String id_for(const char* name, const String& value, bool is_further) const {
    const char* const known = tag_name_to(metadata, NAMING_ID3, name);
    const bool has_role = tag_name_to(metadata, NAMING_ROLE, name) != nullptr;
    const String id = has_role ? "TIPL" : known != nullptr ? known : "";
    // Links and identifiers are ASCII, and only WOAR may repeat.
    const bool is_link = id.startsWith("W");
    const bool is_misfit =
        (is_link || id == "UFID") &&
        (!value.isAscii() || (is_further && id != "WOAR") || (is_link && value.find("://") < 0));
    static const char* const older[][2] = {
        {"TDRC", "TYER"}, {"TDOR", "TORY"}, {"TIPL", "IPLS"}, {"TMCL", "IPLS"}};
    for (const auto* ids : older) {
      if (is_old() && id == ids[0] && !value.isEmpty()) {
        return ids[1];
      }
    }
    return value.isEmpty() || is_misfit ? "" : id;
  }

  /// A role, and a name. That of a performer stands as in "Name (bass)".
  StringList credit(const char* name, const String& value) const {
    const char* const role = tag_name_to(metadata, NAMING_ROLE, name);
    const auto end = static_cast<unsigned>(std::max(value.rfind(" ("), 0));
    if (role == nullptr && end > 0 && value.substr(value.size() - 1) == ")") {
      return StringList(value.substr(end + 2, value.size() - end - 3)).append(value.substr(0, end));
    }
    return StringList(role != nullptr ? role : "performer").append(value);
  }

  /// A tag may have only one frame of a kind, which holds all the values.
  void put_tags() const {
    std::map<std::pair<String, String>, StringList> frames; // By description and id.
    std::map<String, int> seen;
    for (const Tag& tag : std::span(metadata->tags, metadata->tag_count)) {
      if (tag.is_copied) {
        continue;
      }
      const String value = from_utf8(tag.value);
      const String id = id_for(tag.name, value, seen[from_utf8(tag.name).upper()]++ > 0);
      if (id.isEmpty()) {
        const char* const words = tag_name_to(metadata, NAMING_WORDS, tag.name);
        const String description = from_utf8(words != nullptr ? words : tag.name);
        StringList& fields = frames[{description.upper(), "TXXX"}];
        (fields.isEmpty() ? fields.append(description) : fields).append(value);
      } else {
        const bool is_credit = id == "TIPL" || id == "TMCL" || id == "IPLS";
        frames[{"", id}].append(is_credit ? credit(tag.name, value) : StringList(value));
      }
    }
    for (const auto& [key, fields] : frames) {
      put_values(key.second, fields);
    }
  }

  /// No two pictures may have one description.
  void put_pictures() const {
    std::map<String, int> seen;
    for (const Picture& picture : std::span(metadata->pictures, metadata->picture_count)) {
      const String name = from_utf8(picture.description);
      const int count = ++seen[name];
      ID3v2::AttachedPictureFrame frame;
      frame.setTextEncoding(encoding());
      frame.setMimeType(from_utf8(picture.mime));
      frame.setDescription(count > 1 ? name + " (" + String::number(count) + ")" : name);
      ByteVector body = body_of(frame);
      // TagLib's enumeration cannot hold every type.
      body[static_cast<int>(frame.mimeType().size()) + 2] = static_cast<char>(picture.type);
      put("APIC", body, picture.data);
    }
  }

  void put_chapters(double length_s) const {
    const auto ms = [](double s) {
      return static_cast<unsigned>(fmin(round(1000.0 * s), UINT32_MAX));
    };
    ID3v2::TableOfContentsFrame contents("toc");
    contents.setIsTopLevel(true);
    contents.setIsOrdered(true);
    for (size_t i = 0; i < metadata->marker_count; ++i) {
      const Marker& marker = metadata->markers[i];
      const double last_s = std::isfinite(length_s) ? length_s : marker.start_s;
      const double next_s =
          i + 1 < metadata->marker_count ? metadata->markers[i + 1].start_s : last_s;
      const double end_s = marker.length_s > 0.0 ? marker.start_s + marker.length_s : next_s;
      const ByteVector name = metadata_format(metadata, "ch%zu", i);
      ByteVector body = body_of(ID3v2::ChapterFrame(name, ms(marker.start_s), ms(end_s), ~0U, ~0U));
      const bool is_native = marker.origin.scheme == version;
      if (!is_native && *marker.label != '\0') {
        const ByteVector title = text(from_utf8(marker.label));
        body.append(header("TIT2", title.size()) + title);
      }
      put("CHAP", body, is_native ? marker.extra : Span{});
      if (i < MAX_LISTED_CHAPTERS) {
        contents.addChildElement(name);
      }
    }
    put("CTOC", body_of(contents));
  }
};

} // namespace

void id3v2_pack(Metadata* metadata, double length_s, Buffer* out) {
  const std::span blocks(metadata->blocks, metadata->block_count);
  const bool is_old = std::any_of(blocks.begin(), blocks.end(), [](const MetadataBlock& block) {
    return block.scheme == SCHEME_ID3V23;
  });
  const FrameWriter writer = {metadata, is_old ? SCHEME_ID3V23 : SCHEME_ID3V24, out};
  const size_t start = out->size;
  buffer_put_text(out, is_old ? "ID3\3" : "ID3\4");
  buffer_put_zeros(out, 6);
  const size_t body = out->size;
  join_total(metadata, "TRACKNUMBER", "TRACKTOTAL");
  join_total(metadata, "TRACKNUMBER", "TOTALTRACKS");
  join_total(metadata, "DISCNUMBER", "DISCTOTAL");
  join_total(metadata, "DISCNUMBER", "TOTALDISCS");
  join_total(metadata, "MOVEMENT", "MOVEMENTTOTAL");
  guarded(metadata, [&] {
    for (const MetadataBlock& block : blocks) {
      if (block.scheme == writer.version) {
        writer.put(to_bytes(block.id), {}, block.data);
      }
    }
    writer.put_tags();
    writer.put_pictures();
    if (metadata->container == CONTAINER_MP3 && metadata->marker_count > 0) {
      writer.put_chapters(length_s);
    }
  });
  if (out->size - body > MAX_TAG_BYTES - PADDING_BYTES) {
    metadata_leave_out(metadata, "tags of more than 256 MiB");
    out->size = start;
  } else if (out->size == body) {
    out->size = start;
  } else {
    // SoX loses its way after an AIFF chunk of odd size.
    buffer_put_zeros(out, PADDING_BYTES - (out->size - body) % 2);
    buffer_set_number(out, body - 4, to_synchsafe(out->size - body), 4, BIG);
  }
}
