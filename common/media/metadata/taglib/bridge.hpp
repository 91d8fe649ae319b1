// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Between our spans and strings and those of TagLib, for the shim alone.

#pragma once

extern "C" {
#include "media/container/signature.h"
#include "media/metadata/taglib/tags.h"
}

#include <tbytevector.h>
#include <tstringlist.h>

#include <span>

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

/// A copy that lasts as long as the metadata.
const char* keep(Metadata* metadata, const String& text);

/// Whether `text` is `shape` with a digit for each 0.
bool has_shape(const String& text, const char* shape);

/// Cuts a frame of ID3v2 off `rest`, as it is stored. False if no whole frame is next.
bool id3v2_take_frame(Span* rest, unsigned version, Span* id, unsigned* flags, Span* data);

/// Adds what can be understood of the frames among the blocks, from block `first` on.
void id3v2_translate(Metadata* metadata, size_t first);
