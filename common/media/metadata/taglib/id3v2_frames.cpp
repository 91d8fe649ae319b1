// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// From the bytes of an ID3v2 tag to its frames (id3.org). TagLib's class for a whole tag misreads
// extended headers, groups and the sizes of iTunes, and stops at damage without a word.

#include "media/metadata/taglib/bridge.hpp"

#include <id3v2synchdata.h>
#include <zlib.h>

#include <algorithm>

enum { TAG_UNSYNCHRONISED = 0x80, TAG_EXTENDED = 0x40 };
enum { V23_COMPRESSED = 0x80, V23_ENCRYPTED = 0x40, V23_GROUPED = 0x20 };
enum { GROUPED = 0x40, COMPRESSED = 8, ENCRYPTED = 4, UNSYNCHRONISED = 2, HAS_LENGTH = 1 };

/// Each id of 2.2, and then its successor.
static const char successors[][8] = {
    "BUFRBUF", "CNTPCNT", "COMCOMM", "CRAAENC", "EQUEQUA", "ETCETCO", "GEOGEOB", "GP1GRP1",
    "IPLIPLS", "MCIMCDI", "MLLMLLT", "MVIMVIN", "MVNMVNM", "PCSPCST", "PICAPIC", "POPPOPM",
    "REVRVRB", "RVARVAD", "SLTSYLT", "STCSYTC", "TALTALB", "TBPTBPM", "TCMTCOM", "TCOTCON",
    "TCPTCMP", "TCRTCOP", "TCTTCAT", "TDATDAT", "TDRTDRL", "TDSTDES", "TDYTDLY", "TENTENC",
    "TFTTFLT", "TIDTGID", "TIMTIME", "TKETKEY", "TLATLAN", "TLETLEN", "TMTTMED", "TOATOPE",
    "TOFTOFN", "TOLTOLY", "TORTORY", "TOTTOAL", "TP1TPE1", "TP2TPE2", "TP3TPE3", "TP4TPE4",
    "TPATPOS", "TPBTPUB", "TRCTSRC", "TRDTRDA", "TRKTRCK", "TS2TSO2", "TSATSOA", "TSCTSOC",
    "TSITSIZ", "TSPTSOP", "TSSTSSE", "TSTTSOT", "TT1TIT1", "TT2TIT2", "TT3TIT3", "TXTTEXT",
    "TXXTXXX", "TYETYER", "UFIUFID", "ULTUSLT", "WAFWOAF", "WARWOAR", "WASWOAS", "WCMWCOM",
    "WCPWCOP", "WFDWFED", "WPBWPUB", "WXXWXXX",
};

static bool has(uint64_t flags, unsigned flag) {
  return (flags & flag) != 0;
}

static Span resynchronise(Metadata* metadata, Span data) {
  return metadata_copy(metadata, to_span(TagLib::ID3v2::SynchData::decode(to_bytes(data))));
}

static bool starts_with_id(Span span) {
  const auto fits = [](uint8_t c) { return (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9'); };
  return span.size >= 3 && std::all_of(span.bytes, span.bytes + 3, fits);
}

static bool is_frame_end(Span rest, uint64_t size) {
  return size <= rest.size &&
         (starts_with_id(span_from(rest, size)) || span_is_zeros(span_part(rest, size, 16)));
}

bool id3v2_take_frame(Span* rest, unsigned version, Span* id, unsigned* flags, Span* data) {
  const size_t width = version == 2 ? 3 : 4;
  Span after = *rest;
  *id = span_take(&after, width);
  uint64_t size = span_take_number(&after, width, BIG);
  *flags = version == 2 ? 0 : span_take_number(&after, 2, BIG) & 0xFF;

  // iTunes has written plain sizes in 2.4.
  if (version == 4 && (size & 0x80808080) == 0 &&
      (is_frame_end(after, from_synchsafe(size)) || !is_frame_end(after, size))) {
    size = from_synchsafe(size);
  }
  if (!starts_with_id(*id) || size > after.size) {
    return false;
  }
  *data = span_take(&after, size);
  *rest = after;
  return true;
}

static bool decompress(Metadata* metadata, MetadataBlock* frame, uint64_t size) {
  uint8_t* const room = metadata_reserve(metadata, size, frame->name);
  auto got = static_cast<uLongf>(size);
  const bool is_whole =
      room != nullptr && uncompress(room, &got, frame->data.bytes, frame->data.size) == Z_OK;
  frame->data = {room, is_whole ? got : 0};
  return is_whole;
}

/// Undoes what the flags say was done to a frame, if that can be.
static bool unwrap(Metadata* metadata, MetadataBlock* frame, unsigned flags) {
  if (frame->scheme == SCHEME_ID3V23) {
    const uint64_t size = span_take_number(&frame->data, has(flags, V23_COMPRESSED) ? 4 : 0, BIG);
    span_take(&frame->data, has(flags, V23_GROUPED) ? 1 : 0);
    return !has(flags, V23_ENCRYPTED) &&
           (!has(flags, V23_COMPRESSED) || decompress(metadata, frame, size));
  }
  if (has(flags, UNSYNCHRONISED)) {
    frame->data = resynchronise(metadata, frame->data);
  }
  span_take(&frame->data, has(flags, GROUPED) ? 1 : 0);
  const uint64_t size = span_take_number(&frame->data, has(flags, HAS_LENGTH) ? 4 : 0, BIG);
  return !has(flags, ENCRYPTED) &&
         (!has(flags, COMPRESSED) || decompress(metadata, frame, from_synchsafe(size)));
}

/// 2.2 has three letters where its successors have a MIME type.
static Span upgrade_picture(Metadata* metadata, Span data) {
  const ByteVector kind = to_bytes(span_part(data, 1, 3));
  const String upper = String(kind).upper();
  const ByteVector subtype = upper == "JPG" ? "jpeg" : upper == "PNG" ? "png" : kind;
  const ByteVector mime = kind == "-->" ? kind : ByteVector("image/") + subtype;
  return metadata_copy(metadata, to_span(to_bytes(span_part(data, 0, 1)) + mime + ByteVector(1, 0) +
                                         to_bytes(span_from(data, 4))));
}

/// Some programs also put these short ids, padded, in tags of 2.3.
static void upgrade(Metadata* metadata, MetadataBlock* frame) {
  for (const char* const ids : successors) {
    if (memcmp(ids, frame->id.bytes, 3) == 0) {
      if (span_is(frame->id, "PIC")) {
        frame->data = upgrade_picture(metadata, frame->data);
      }
      frame->id = span_of(ids + 3);
      return;
    }
  }
  frame->scheme = SCHEME_FOREIGN;
}

static void parse_frames(Metadata* metadata, Span rest, unsigned version, unsigned common_flags) {
  MetadataBlock frame = {};
  unsigned flags = 0;
  for (size_t i = 0;
       i <= METADATA_MAX_ITEMS && id3v2_take_frame(&rest, version, &frame.id, &flags, &frame.data);
       ++i) {
    frame.scheme = version == 4 ? SCHEME_ID3V24 : SCHEME_ID3V23;
    frame.name = keep(metadata, "the ID3 frame " + String(to_bytes(frame.id)));
    if (!unwrap(metadata, &frame, flags | common_flags)) {
      metadata_leave_out(metadata, frame.name);
    } else if (frame.data.size > 0) {
      if (span_number(frame.id, 3, 1, BIG) <= ' ') {
        upgrade(metadata, &frame);
      }
      metadata_add_block(metadata, frame);
    }
  }
  if (!span_is_zeros(span_part(rest, 0, 4))) {
    metadata_leave_out(metadata, "a damaged part of the ID3 tag");
  }
}

static void parse_tag(Metadata* metadata, Span tag) {
  const unsigned version = span_big(tag, 3, 1);
  const uint64_t flags = span_number(tag, 5, 1, BIG);
  // In 2.2 that flag stands for a compression that was never defined.
  if (id3v2_size(tag) == 0 || version < 2 || version > 4 ||
      (version == 2 && has(flags, TAG_EXTENDED))) {
    metadata_leave_out(metadata, "an ID3 tag of an unknown kind");
    return;
  }
  Span body = span_part(tag, ID3V2_HEADER_BYTES, from_synchsafe(span_number(tag, 6, 4, BIG)));
  if (version < 4 && has(flags, TAG_UNSYNCHRONISED)) {
    body = resynchronise(metadata, body);
  }
  // Some tags claim an extended header and have none.
  if (has(flags, TAG_EXTENDED) && !starts_with_id(body)) {
    const uint64_t size = span_number(body, 0, 4, BIG);
    span_take(&body, version == 4 ? from_synchsafe(size) : size + 4);
  }
  const size_t first = metadata->block_count;
  parse_frames(metadata, body, version,
               version == 4 && has(flags, TAG_UNSYNCHRONISED) ? unsigned{UNSYNCHRONISED} : 0U);
  id3v2_translate(metadata, first);
}

void id3v2_parse(Metadata* metadata, Span tag) {
  guarded(metadata, [&] { parse_tag(metadata, tag); });
}
