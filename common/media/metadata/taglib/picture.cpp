// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The pictures of FLAC and Ogg. TagLib gets their fields alone, as it would copy an image many
// times.

#include "media/metadata/taglib/bridge.hpp"

#include <flacpicture.h>

#include <algorithm>

using FlacPicture = TagLib::FLAC::Picture;

enum { GEOMETRY_BYTES = 16 };

/// Some programs break base64 into lines, or leave out its padding.
static ByteVector from_base64(ByteVector text) {
  const auto end = std::remove_if(text.begin(), text.end(), [](char c) { return c <= ' '; });
  text.resize(static_cast<unsigned>(end - text.begin()));
  return ByteVector::fromBase64(text.resize((text.size() + 3) / 4 * 4, '='));
}

void flac_picture_parse(Metadata* metadata, Span body, bool is_base64) {
  guarded(metadata, [&] {
    const Span whole =
        is_base64 ? metadata_copy(metadata, to_span(from_base64(to_bytes(body)))) : body;
    Span rest = span_from(whole, uint64_t{8} + span_big(whole, 4, 4));
    // TagLib gives no description that is not valid UTF-8.
    const Span description = span_take(&rest, span_take_number(&rest, 4, BIG));
    span_take(&rest, GEOMETRY_BYTES);
    const Span fields = span_part(whole, 0, whole.size - rest.size);
    const Span image = span_take(&rest, span_take_number(&rest, 4, BIG));
    FlacPicture found;
    if (image.size == 0 || !found.parse(to_bytes(fields) + ByteVector::fromUInt(0))) {
      metadata_leave_out(metadata, "a damaged picture");
      return;
    }
    metadata_add_picture(metadata,
                         {{SCHEME_VORBIS, 0},
                          span_big(whole, 0, 4),
                          keep(metadata, found.mimeType()),
                          metadata_text(metadata, description),
                          {found.width(), found.height(), found.colorDepth(), found.numColors()},
                          image});
  });
}

void flac_picture_pack(Metadata* metadata, const Picture* picture, bool is_base64, Buffer* out) {
  guarded(metadata, [&] {
    FlacPicture made;
    made.setMimeType(from_utf8(picture->mime));
    made.setDescription(from_utf8(picture->description));
    made.setWidth(picture->geometry.width);
    made.setHeight(picture->geometry.height);
    made.setColorDepth(picture->geometry.depth);
    made.setNumColors(picture->geometry.colours);
    const ByteVector fields = made.render();
    // TagLib's enumeration cannot hold every type.
    ByteVector body = ByteVector::fromUInt(picture->type) + fields.mid(4, fields.size() - 8) +
                      ByteVector::fromUInt(static_cast<unsigned>(picture->data.size));
    if (is_base64) {
      buffer_put(out, to_span(body.append(to_bytes(picture->data)).toBase64()));
    } else {
      buffer_put(out, to_span(body));
      buffer_put(out, picture->data);
    }
  });
}
