// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The magic numbers of containers and tags.

#include "media/container/signature.h"

#include "media/container/id3v2_header.h"

/// Sun's marks or DEC's, and then a small number for the coding.
static bool is_au(Span view) {
  const bool is_big_endian = SPAN_HAS(view, 0, ".snd") || SPAN_HAS(view, 0, ".sd\0");
  return (is_big_endian || SPAN_HAS(view, 0, "dns.") || SPAN_HAS(view, 0, "\0ds.")) &&
         span_number(view, 12, 4, is_big_endian ? BIG : LITTLE) - 1 < UINT8_MAX;
}

Container signature_container(Span view) {
  if (SPAN_HAS(view, 8, "WAVE") && (SPAN_HAS(view, 0, "RIFF") || SPAN_HAS(view, 0, "RIFX") ||
                                    SPAN_HAS(view, 0, "RF64") || SPAN_HAS(view, 0, "BW64"))) {
    return CONTAINER_WAV;
  }
  if (SPAN_HAS(view, 0, "riff\x2e\x91\xcf\x11")) {
    return CONTAINER_W64;
  }
  if (SPAN_HAS(view, 0, "FORM") && SPAN_HAS(view, 8, "AIF")) {
    return CONTAINER_AIFF;
  }
  if (SPAN_HAS(view, 0, "caff\0\1\0\0")) {
    return CONTAINER_CAF;
  }
  if (is_au(view)) {
    return CONTAINER_AU;
  }
  if (SPAN_HAS(view, 0, "fLaC") && SPAN_HAS(view, 5, "\0\0\x22")) {
    return CONTAINER_FLAC;
  }
  return SPAN_HAS(view, 0, "OggS\0") ? CONTAINER_OGG : CONTAINER_NONE;
}

static bool is_sound_id3v2(Span header) {
  const uint32_t version = span_big(header, 3, 1);
  return version >= 2 && version <= 4 && !(span_big(header, 6, 4) & 0x80808080);
}

int64_t signature_tag_size(Span view) {
  enum { APE_IS_HEADER = 1 << 29 };
  if (SPAN_HAS(view, 0, "ID3")) {
    return is_sound_id3v2(view) ? (int64_t)id3v2_size(view) : 0;
  }
  if (SPAN_HAS(view, 0, "APETAGEX") && span_little(view, 20, 4) & APE_IS_HEADER) {
    return APE_FOOTER_BYTES + (int64_t)span_little(view, 12, 4);
  }
  return SPAN_HAS(view, 0, "TAG") ? ID3V1_BYTES : 0;
}

bool signature_may_begin_with(uint8_t byte) {
  static const bool begins[256] = {
      ['.'] = true, ['A'] = true, ['B'] = true, ['F'] = true,  ['I'] = true,
      ['L'] = true, ['O'] = true, ['R'] = true, ['T'] = true,  ['c'] = true,
      ['d'] = true, ['f'] = true, ['r'] = true, [0xff] = true,
  };
  return begins[byte];
}

bool signature_is_foreign(Span view) {
  return signature_needs_seeking(view) || SPAN_HAS(view, 0, "\x1a\x45\xdf\xa3") || // Matroska
         SPAN_HAS(view, 0, "\0\0\1\xba") ||           // An MPEG program stream
         (span_big(view, 0, 2) & 0xfff6) == 0xfff0 || // AAC
         SPAN_HAS(view, 0, "FLV\1") || SPAN_HAS(view, 0, "nut/");
}

bool signature_needs_seeking(Span view) {
  const bool is_mp4 = SPAN_HAS(view, 4, "ftyp") || SPAN_HAS(view, 4, "moov") ||
                      SPAN_HAS(view, 4, "mdat") || SPAN_HAS(view, 4, "wide") ||
                      SPAN_HAS(view, 4, "free");
  return is_mp4 || signature_unique_mark(view).size > 0 || SPAN_HAS(view, 0, "caff") ||
         SPAN_HAS(view, 0, "wvpk") || SPAN_HAS(view, 0, "tBaK") || SPAN_HAS(view, 0, "MPCK");
}

Span signature_unique_mark(Span view) {
  const bool is_marked = SPAN_HAS(view, 0, "\x30\x26\xb2\x75") || // ASF
                         SPAN_HAS(view, 0, "MAC ") || SPAN_HAS(view, 0, "TTA1") ||
                         SPAN_HAS(view, 0, "DSD ");
  if (SPAN_HAS(view, 8, "AVI LIST")) {
    return (Span){view.bytes + 8, SIGNATURE_MARK_BYTES};
  }
  return (Span){view.bytes,
                is_marked && view.size >= SIGNATURE_MARK_BYTES ? SIGNATURE_MARK_BYTES : 0};
}
