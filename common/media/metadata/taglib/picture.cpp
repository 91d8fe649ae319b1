// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The pictures of FLAC and Ogg.

#include "media/metadata/taglib/bridge.hpp"

#include <flacpicture.h>

#include <algorithm>

using FlacPicture = TagLib::FLAC::Picture;

/// Some programs break base64 into lines, or leave out its padding.
static ByteVector from_base64(ByteVector text) {
  const auto end = std::remove_if(text.begin(), text.end(), [](char c) { return c <= ' '; });
  text.resize(static_cast<unsigned>(end - text.begin()));
  return ByteVector::fromBase64(text.resize((text.size() + 3) / 4 * 4, '='));
}

void taglib_read_picture(Metadata* metadata, Span body, bool is_base64) {
  guarded(metadata, [&] {
    const ByteVector bytes = is_base64 ? from_base64(to_bytes(body)) : to_bytes(body);
    FlacPicture found;
    if (!found.parse(bytes) || found.data().isEmpty()) {
      metadata_leave_out(metadata, "a damaged picture");
      return;
    }
    // TagLib gives no description that is not valid UTF-8.
    Span rest = span_from(to_span(bytes), uint64_t{8} + bytes.toUInt(4U));
    const Span description = span_take(&rest, span_take_number(&rest, 4, BIG));
    metadata_add_picture(metadata,
                         {{SCHEME_VORBIS, 0},
                          bytes.toUInt(0U),
                          keep(metadata, found.mimeType()),
                          metadata_text(metadata, description, ENCODING_UTF_8),
                          {found.width(), found.height(), found.colorDepth(), found.numColors()},
                          keep(metadata, found.data())});
  });
}

void taglib_put_picture(Metadata* metadata, const Picture* picture, bool is_base64, Buffer* out) {
  guarded(metadata, [&] {
    FlacPicture made;
    made.setMimeType(from_utf8(picture->mime));
    made.setDescription(from_utf8(picture->description));
    made.setWidth(picture->geometry.width);
    made.setHeight(picture->geometry.height);
    made.setColorDepth(picture->geometry.depth);
    made.setNumColors(picture->geometry.colours);
    made.setData(to_bytes(picture->data));
    // TagLib's enumeration cannot hold every type.
    const ByteVector body = ByteVector::fromUInt(picture->type).append(made.render().mid(4));
    buffer_put(out, to_span(is_base64 ? body.toBase64() : body));
  });
}
