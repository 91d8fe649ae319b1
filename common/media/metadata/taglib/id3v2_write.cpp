// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Makes frames of ID3v2 for tags and pictures.

#include "media/metadata/taglib/bridge.hpp"

#include <attachedpictureframe.h>
#include <id3v2synchdata.h>
#include <textidentificationframe.h>
#include <uniquefileidentifierframe.h>

#include <map>
#include <vector>

namespace ID3v2 = TagLib::ID3v2;

static ByteVector body_of(const ID3v2::Frame& frame) {
  return frame.render().mid(10);
}

/// Whether `text` is `shape` with a digit for each 0.
static bool has_shape(const String& text, const char* shape) {
  std::string plain = text.to8Bit(true);
  for (char& c : plain) {
    c = c >= '0' && c <= '9' ? '0' : c;
  }
  return plain == shape;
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

  void put(const String& id, const ByteVector& body, Span image = {}) const {
    const unsigned count = body.size() + static_cast<unsigned>(image.size);
    const auto size = is_old() ? ByteVector::fromUInt(count) : ID3v2::SynchData::fromUInt(count);
    buffer_put(out, to_span(id.data(String::Latin1) + size + ByteVector(2, 0)));
    buffer_put(out, to_span(body));
    buffer_put(out, image);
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

  void put_values(const String& key, bool is_id, const StringList& values) const {
    const String& first = values.front();
    if (!is_id) {
      put("TXXX", text(StringList(key).append(values)));
    } else if (key == "COMM") {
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

  /// The id of the frame for a tag, or else a description for TXXX. Credits gain their roles.
  std::pair<String, bool> place(const Tag& tag, StringList& values, bool is_further) const {
    const char* const known = tag_name_to(NAMING_ID3, tag.name);
    const String value = from_utf8(tag.value);
    String key = known != nullptr && !value.isEmpty() ? known : "";
    values = StringList(value);
    const int bracket = value.rfind(" (");
    if (key.startsWith("TIPL:")) {
      values = StringList(key.substr(5)).append(value);
      key = "TIPL";
    } else if (key == "TMCL" && bracket > 0 && value.rfind(")") + 1 == int(value.size())) {
      const auto end = static_cast<unsigned>(bracket);
      values =
          StringList(value.substr(end + 2, value.size() - end - 3)).append(value.substr(0, end));
    } else if (key == "TMCL") {
      values = StringList("performer").append(value);
    }
    // Links and identifiers are ASCII, and only WOAR may repeat.
    const bool is_link = key == "WOAR" || key == "WCOP";
    const bool is_misfit =
        (is_link || key == "UFID") &&
        (!value.isAscii() || (is_further && key != "WOAR") || (is_link && value.find("://") < 0));
    if (key.isEmpty() || is_misfit) {
      return {from_utf8(tag.name), false};
    }
    static const char* const older[][2] = {
        {"TDRC", "TYER"}, {"TDOR", "TORY"}, {"TIPL", "IPLS"}, {"TMCL", "IPLS"}};
    for (const auto* ids : older) {
      key = is_old() && key == ids[0] ? ids[1] : key;
    }
    return {key, key.size() == 4};
  }

  /// A tag may have only one frame of a kind, which holds all the values.
  void put_tags() const {
    std::vector<std::pair<String, bool>> order;
    std::map<std::pair<String, bool>, StringList> frames;
    std::map<String, int> seen;
    for (size_t i = 0; i < metadata->tag_count; ++i) {
      const Tag& tag = metadata->tags[i];
      if (!tag.is_copied) {
        StringList values;
        const auto key = place(tag, values, seen[from_utf8(tag.name).upper()]++ > 0);
        StringList& fields = frames[{key.first.upper(), key.second}];
        if (fields.isEmpty()) {
          order.push_back(key);
        }
        fields.append(values);
      }
    }
    for (const auto& [key, is_id] : order) {
      put_values(key, is_id, frames[{key.upper(), is_id}]);
    }
  }

  /// No two pictures may have one description.
  void put_pictures() const {
    std::map<String, int> seen;
    for (size_t i = 0; i < metadata->picture_count; ++i) {
      const Picture& picture = metadata->pictures[i];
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
};

} // namespace

void taglib_put_id3v2_frames(Metadata* metadata, Scheme version, Buffer* out) {
  guarded(metadata, [&] {
    const FrameWriter writer = {metadata, version, out};
    writer.put_tags();
    writer.put_pictures();
  });
}

void taglib_put_id3v2_title(Metadata* metadata, Scheme version, const char* title, Buffer* out) {
  const FrameWriter writer = {metadata, version, out};
  guarded(metadata, [&] { writer.put("TIT2", writer.text(from_utf8(title))); });
}
