// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Between our spans and strings and those of TagLib, for the shim alone.

#pragma once

extern "C" {
#include "media/metadata/tag_names.h"
#include "media/metadata/taglib/shim.h"
}

#include <tbytevector.h>
#include <tstringlist.h>

using TagLib::ByteVector;
using TagLib::String;
using TagLib::StringList;

void silence_taglib();

/// Every entry from C runs its work in this.
template <typename Work> void guarded(Metadata* metadata, Work work) noexcept {
  try {
    silence_taglib();
    work();
  } catch (...) {
    metadata->arena.exhausted = true;
  }
}

inline ByteVector to_bytes(Span span) {
  return {reinterpret_cast<const char*>(span.bytes), static_cast<unsigned>(span.size)};
}

inline Span to_span(const ByteVector& bytes) {
  return {reinterpret_cast<const uint8_t*>(bytes.data()), bytes.size()};
}

inline String from_utf8(const char* text) {
  return {text, String::UTF8};
}

/// These make copies that last as long as the metadata.
Span keep(Metadata* metadata, const ByteVector& bytes);
const char* keep(Metadata* metadata, const String& text);
