// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The encodings of tags, to and from UTF-8.

#include "media/metadata/taglib/bridge.hpp"

#include <tdebuglistener.h>

void silence_taglib() {
  static struct Silence : TagLib::DebugListener {
    Silence() {
      TagLib::setDebugListener(this);
    }
    void printMessage(const String& /*message*/) override {
    }
  } silence;
}

Span keep(Metadata* metadata, const ByteVector& bytes) {
  Buffer copy = {};
  buffer_put(&copy, to_span(bytes));
  return metadata_keep(metadata, &copy);
}

const char* keep(Metadata* metadata, const String& text) {
  const ByteVector utf8 = text.data(String::UTF8);
  if (utf8.isEmpty() && !text.isEmpty()) {
    metadata_leave_out(metadata, "a damaged text");
  }
  return utf8.isEmpty() ? "" : reinterpret_cast<const char*>(keep(metadata, utf8).bytes);
}

const char* taglib_decode(Metadata* metadata, Span text, Encoding encoding) {
  const char* utf8 = "";
  guarded(metadata, [&] {
    const ByteVector bytes = to_bytes(text);
    String decoded(bytes, encoding == ENCODING_UTF_16      ? String::UTF16LE
                          : encoding == ENCODING_UTF_16_BE ? String::UTF16BE
                          : encoding == ENCODING_UTF_8     ? String::UTF8
                                                           : String::Latin1);
    if (encoding == ENCODING_UTF_8 && decoded.isEmpty()) {
      decoded = String(bytes, String::Latin1);
    }
    const bool has_mark = encoding != ENCODING_UTF_8 && decoded.startsWith(L"\uFEFF");
    utf8 = keep(metadata, has_mark ? decoded.substr(1) : decoded);
  });
  return utf8;
}

void taglib_put_utf16(Metadata* metadata, const char* text, Buffer* out) {
  guarded(metadata, [&] { buffer_put(out, to_span(from_utf8(text).data(String::UTF16LE))); });
}
