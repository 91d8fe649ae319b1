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

const char* keep(Metadata* metadata, const String& text) {
  const ByteVector utf8 = text.data(String::UTF8);
  if (utf8.isEmpty() && !text.isEmpty()) {
    metadata_leave_out(metadata, "a damaged text");
  }
  return reinterpret_cast<const char*>(metadata_copy(metadata, to_span(utf8)).bytes);
}

const char* metadata_text(Metadata* metadata, Span text) {
  const char* utf8 = "";
  guarded(metadata, [&] {
    const ByteVector bytes = to_bytes(span_take_until(&text, 0));
    const String decoded(bytes, String::UTF8);
    utf8 = keep(metadata, decoded.isEmpty() ? String(bytes, String::Latin1) : decoded);
  });
  return utf8;
}

const char* metadata_utf16_text(Metadata* metadata, Span text, ByteOrder order) {
  const char* utf8 = "";
  guarded(metadata, [&] {
    const String decoded(to_bytes(text), order == BIG ? String::UTF16BE : String::UTF16LE);
    utf8 = keep(metadata, decoded.substr(decoded.startsWith(L"\uFEFF") ? 1 : 0));
  });
  return utf8;
}

bool has_shape(const String& text, const char* shape) {
  std::string plain = text.to8Bit(true);
  for (char& c : plain) {
    c = c >= '0' && c <= '9' ? '0' : c;
  }
  return plain == shape;
}
