// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "read/signature.h"

/// Sun's marks or DEC's, and then a small number for the coding.
static bool is_au(Bytes bytes) {
  const bool is_big_endian = BYTES_HAVE(bytes, 0, ".snd") || BYTES_HAVE(bytes, 0, ".sd\0");
  return (is_big_endian || BYTES_HAVE(bytes, 0, "dns.") || BYTES_HAVE(bytes, 0, "\0ds.")) &&
         bytes_number(bytes, 12, 4, is_big_endian) - 1 < UINT8_MAX;
}

Container signature_container(Bytes bytes) {
  if (BYTES_HAVE(bytes, 8, "WAVE") &&
      (BYTES_HAVE(bytes, 0, "RIFF") || BYTES_HAVE(bytes, 0, "RIFX") ||
       BYTES_HAVE(bytes, 0, "RF64") || BYTES_HAVE(bytes, 0, "BW64"))) {
    return CONTAINER_WAV;
  }
  if (BYTES_HAVE(bytes, 0, "riff\x2e\x91\xcf\x11")) {
    return CONTAINER_W64;
  }
  if (BYTES_HAVE(bytes, 0, "FORM") && BYTES_HAVE(bytes, 8, "AIF")) {
    return CONTAINER_AIFF;
  }
  if (BYTES_HAVE(bytes, 0, "caff\0\1\0\0")) {
    return CONTAINER_CAF;
  }
  if (is_au(bytes)) {
    return CONTAINER_AU;
  }
  if (BYTES_HAVE(bytes, 0, "fLaC") && BYTES_HAVE(bytes, 5, "\0\0\x22")) {
    return CONTAINER_FLAC;
  }
  return BYTES_HAVE(bytes, 0, "OggS\0") ? CONTAINER_OGG : CONTAINER_UNKNOWN;
}

static int64_t id3v2_size(Bytes bytes) {
  enum { HEADER_BYTES = 10, HAS_FOOTER = 0x10 };
  const uint32_t version = bytes_big(bytes, 3, 1);
  if (bytes.size < HEADER_BYTES || version < 2 || version > 4 ||
      bytes_big(bytes, 6, 4) & 0x80808080) {
    return 0;
  }
  int64_t size = 0;
  for (size_t i = 6; i < HEADER_BYTES; ++i) {
    size = size << 7 | bytes.data[i];
  }
  return HEADER_BYTES + size + (version == 4 && bytes.data[5] & HAS_FOOTER ? HEADER_BYTES : 0);
}

int64_t signature_tag_size(Bytes bytes) {
  enum { APE_HEADER_BYTES = 32, APE_IS_HEADER = 1 << 29 };
  if (BYTES_HAVE(bytes, 0, "ID3")) {
    return id3v2_size(bytes);
  }
  if (BYTES_HAVE(bytes, 0, "APETAGEX") && bytes_little(bytes, 20, 4) & APE_IS_HEADER) {
    return APE_HEADER_BYTES + (int64_t)bytes_little(bytes, 12, 4);
  }
  return BYTES_HAVE(bytes, 0, "TAG") ? 128 : 0;
}

bool signature_may_begin_with(uint8_t byte) {
  static const bool begins[256] = {
      ['.'] = true, ['A'] = true, ['B'] = true, ['F'] = true,  ['I'] = true,
      ['L'] = true, ['O'] = true, ['R'] = true, ['T'] = true,  ['c'] = true,
      ['d'] = true, ['f'] = true, ['r'] = true, [0xff] = true,
  };
  return begins[byte];
}

bool signature_is_foreign(Bytes bytes) {
  return signature_needs_seeking(bytes) || BYTES_HAVE(bytes, 0, "\x1a\x45\xdf\xa3") || // Matroska
         BYTES_HAVE(bytes, 0, "\0\0\1\xba") ||          // An MPEG program stream
         (bytes_big(bytes, 0, 2) & 0xfff6) == 0xfff0 || // AAC
         BYTES_HAVE(bytes, 0, "FLV\1") || BYTES_HAVE(bytes, 0, "nut/");
}

bool signature_needs_seeking(Bytes bytes) {
  const bool is_mp4 = BYTES_HAVE(bytes, 4, "ftyp") || BYTES_HAVE(bytes, 4, "moov") ||
                      BYTES_HAVE(bytes, 4, "mdat") || BYTES_HAVE(bytes, 4, "wide") ||
                      BYTES_HAVE(bytes, 4, "free");
  return is_mp4 || signature_unique_mark(bytes).size > 0 || BYTES_HAVE(bytes, 0, "caff") ||
         BYTES_HAVE(bytes, 0, "wvpk") || BYTES_HAVE(bytes, 0, "tBaK") ||
         BYTES_HAVE(bytes, 0, "MPCK");
}

Bytes signature_unique_mark(Bytes bytes) {
  const bool is_marked = BYTES_HAVE(bytes, 0, "\x30\x26\xb2\x75") || // ASF
                         BYTES_HAVE(bytes, 0, "MAC ") || BYTES_HAVE(bytes, 0, "TTA1") ||
                         BYTES_HAVE(bytes, 0, "DSD ");
  if (BYTES_HAVE(bytes, 8, "AVI LIST")) {
    return (Bytes){bytes.data + 8, SIGNATURE_MARK_BYTES};
  }
  return (Bytes){bytes.data,
                 is_marked && bytes.size >= SIGNATURE_MARK_BYTES ? SIGNATURE_MARK_BYTES : 0};
}
