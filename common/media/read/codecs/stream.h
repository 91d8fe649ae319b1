// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// One stream of audio in an input, which may hold several in a row, and what a codec does with it.

#pragma once

#include "base/audio_shape.h"
#include "base/error.h"
#include "media/read/codecs/source.h"
#include "media/read/framing/gap.h"
#include "media/read/framing/header.h"

/// Warnings that the audio may not be whole.
typedef struct {
  Error first;
  uint64_t count;
} Warnings;

/// It passes from one stream to the next, and so carries what is known of them all.
typedef struct {
  const char* path;
  ByteSource* source;
  bool is_counting;  ///< Whether only the number of frames is wanted, and no samples.
  uint64_t unwanted; ///< So many of the next frames may be given with no samples.
  bool is_later;     ///< Whether audio came before this stream.
  int64_t start;     ///< Of its first byte.
  int64_t position;  ///< Of the first byte that the codec has not used.
  Header header;     ///< Of the containers that have one of that kind.
  OpenResult header_result;
  ChunkStyle chunks; ///< Of the chunks that may follow the stream.
  AudioShape shape;  ///< Of the latest block, with the length that the header states.
  ChannelOrder order;
  ReaderSource kind;    ///< Its codec is that of this stream.
  uint64_t coded_bytes; ///< So far, of all lossy streams.
  uint64_t frames;      ///< So far, of this stream.
  double time_s;        ///< So far, of the whole input.
  bool has_rounded;
  const char* left_out; ///< Metadata that only a codec sees, and that is not copied.
  Warnings warnings;
  Error error;
  void* state; ///< The codec's, zeroed at first.
} Stream;

/// Interleaved samples that last until the next call. No frames mean the end of the stream.
typedef struct {
  float* samples;
  uint64_t frames;
} DecodedBlock;

typedef struct {
  size_t state_size;
  OpenResult (*open)(Stream* stream); ///< Sets the shape, and the order unless that is the usual.
  DecodedBlock (*decode)(Stream* stream);
  void (*close)(Stream* stream); ///< Or NULL. It is called however opening went.
} Codec;

/// Plain samples in WAV, RF64, Wave64, AIFF, CAF and AU.
extern const Codec pcm_codec;

/// MPEG audio of layers I to III, bare or in WAV.
extern const Codec mpeg_codec;

extern const Codec flac_codec;

/// One link of an Ogg chain: Vorbis, Opus or FLAC.
extern const Codec ogg_codec;

/// ADPCM, GSM and their kin, and the containers that are rare today.
extern const Codec sndfile_codec;

/// All else. It takes the whole input, wherever the stream's position is.
extern const Codec ffmpeg_codec;

/// The text follows the input's name.
PRINTF_LIKE(2) void stream_warn(Stream* stream, const char* format, ...);

/// The stream ends here, but should have had `stated_frames`, which may be FRAMES_UNKNOWN.
void stream_warn_truncated(Stream* stream, uint64_t stated_frames);

void stream_warn_skipped(Stream* stream, int64_t bytes);

/// Only the first stream's metadata is copied, and the tags at the very end.
#define LATER_TAGS "the tags after the first stream"

/// Notes such tags in the gap that follows the stream.
void stream_note_gap(Stream* stream, const Gap* gap);

/// Walks the container at `start`, for all the codecs that may try it, and for the metadata.
void stream_read_header(Stream* stream, int64_t start);

OpenResult stream_no_memory(Stream* stream);

/// The depth that holds integers of that many bits.
Depth stream_depth_of(uint32_t bits);
