// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// How WAV, W64, AIFF and CAF frame a chunk: an id, a size, the data and some padding.

#pragma once

#include "base/buffer.h"
#include "media/container/container.h"

/// W64's ids are GUIDs, most of which are four letters and then this.
#define W64_ID_SUFFIX "\xF3\xAC\xD3\x11\x8C\xD1\x00\xC0\x4F\x8E\xDB\x8A"

/// The codings of WAV.
enum {
  WAV_TAG_PCM = 1,
  WAV_TAG_FLOAT = 3,
  WAV_TAG_A_LAW = 6,
  WAV_TAG_MU_LAW = 7,
  WAV_TAG_MPEG = 0x50,
  WAV_TAG_MP3 = 0x55,
  WAV_TAG_EXTENSIBLE = 0xfffe,
};

/// What follows the coding's number in the GUID of an extensible WAV header.
#define WAV_CODING_SUFFIX "\x00\x00\x10\x00\x80\x00\x00\xAA\x00\x38\x9B\x71"
#define WAV_B_FORMAT_SUFFIX "\x21\x07\xD3\x11\x86\x44\xC8\xC1\xCA\x00\x00\x00"

enum { W64_ID_BYTES = 16 };

/// Of the 80-bit float in which AIFF holds the rate.
enum { AIFF_EXPONENT_BIAS = 16383 };

/// IFF is RIFF in big-endian, as AIFF and RIFX have it.
typedef enum { CHUNKS_NONE, CHUNKS_RIFF, CHUNKS_IFF, CHUNKS_W64, CHUNKS_CAF } ChunkStyle;

typedef struct {
  size_t id_bytes;
  size_t size_bytes;
  size_t counted_bytes; ///< How much of the header the size takes in.
  size_t alignment;
  ByteOrder order;
} ChunkLayout;

/// Where a chunk lies in an input.
typedef struct {
  char id[W64_ID_BYTES + 1]; ///< Four letters, or a GUID
  int64_t body;
  int64_t size; ///< Of the body, as stated; SOURCE_BOUNDLESS for a size that no file has.
  int64_t next; ///< The offset after the body and its padding.
} ChunkLocation;

enum { MAX_LISTED_CHUNKS = 16384 };

/// What the walk over a file has found, besides its audio.
typedef struct {
  ChunkStyle style;
  uint32_t rate;
  uint32_t channels;
  Buffer locations;   ///< A ChunkLocation for each that is not the audio, its coding or padding
  int64_t end;        ///< Of the last whole chunk
  int64_t form_end;   ///< Where the header says that the file ends, or 0.
  const char* fault;  ///< What the walk could not reach, or NULL.
  bool ends_in_audio; ///< It is cut there or has no size, and `end` is where the audio begins.
} ChunkList;

/// By ChunkStyle.
extern const ChunkLayout chunk_layouts[];

ChunkLayout chunk_layout(Container container);

bool chunk_id_is_printable(const char id[4]);

/// How many zeros follow `size` bytes of data.
size_t chunk_padding(Container container, uint64_t size);

/// In W64, an id of four letters is given the usual suffix.
void chunk_put_header(Buffer* out, Container container, Span id, uint64_t size);

void chunk_put(Buffer* out, Container container, Span id, Span data);

/// For data that is put in between. The first returns where that starts.
size_t chunk_begin(Buffer* out, Container container, Span id);
void chunk_end(Buffer* out, Container container, size_t start);
