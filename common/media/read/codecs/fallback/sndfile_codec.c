// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What only libsndfile reads. It passes over a missing end in silence, so that is checked here.

#include "media/read/codecs/stream.h"

#include <pthread.h>
#include <sndfile.h>
#include <stdio.h>
#include <stdlib.h>

enum { BLOCK_FRAMES = 1024 };

typedef struct {
  ByteSource* source;
  int64_t origin; ///< Of the part of the input that libsndfile sees.
  int64_t size;   ///< As it is told.
  int64_t cursor; ///< From the origin.
  SNDFILE* file;
  SF_INFO info;
  uint64_t promised; ///< The frames that the header states, or FRAMES_UNKNOWN.
  bool is_cut;
  float samples[MAX_CHANNELS * BLOCK_FRAMES];
} Sndfile;

static sf_count_t on_size(void* context) {
  const Sndfile* const sndfile = context;
  return sndfile->size;
}

static sf_count_t on_tell(void* context) {
  const Sndfile* const sndfile = context;
  return sndfile->cursor;
}

static sf_count_t on_seek(sf_count_t offset, int whence, void* context) {
  Sndfile* const sndfile = context;
  const int64_t here = whence == SEEK_CUR ? sndfile->cursor : 0;
  const int64_t base = whence == SEEK_END ? sndfile->size : here;
  if (offset < -base || offset > SOURCE_BOUNDLESS - base) {
    return -1;
  }
  sndfile->cursor = base + offset;
  return sndfile->cursor;
}

static sf_count_t on_read(void* bytes, sf_count_t size, void* context) {
  Sndfile* const sndfile = context;
  const size_t got = byte_source_copy_kept(sndfile->source, sndfile->origin + sndfile->cursor,
                                           bytes, (size_t)size);
  // Told of a larger file than there is, some of its parsers would otherwise ask for ever.
  sndfile->cursor = got > 0 || size == 0 ? sndfile->cursor + (int64_t)got : sndfile->size;
  return (sf_count_t)got;
}

static void sndfile_close(Stream* stream) {
  Sndfile* const sndfile = stream->state;
  if (sndfile->file) {
    sf_close(sndfile->file);
    sndfile->file = NULL;
  }
}

/// Has libsndfile open the stream as a file of `size` bytes.
static bool reopen(Stream* stream, int64_t size) {
  static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER; // A failure is noted in its globals.
  Sndfile* const sndfile = stream->state;
  SF_VIRTUAL_IO io = {.get_filelen = on_size, .seek = on_seek, .read = on_read, .tell = on_tell};
  sndfile_close(stream);
  sndfile->size = size;
  sndfile->cursor = 0;
  sndfile->info = (SF_INFO){0};
  pthread_mutex_lock(&lock);
  sndfile->file = sf_open_virtual(&io, SFM_READ, &sndfile->info, sndfile);
  pthread_mutex_unlock(&lock);
  return sndfile->file != NULL;
}

/// Whether libsndfile would take it for MPEG, and print its decoder's complaints.
static bool looks_like_mpeg(ByteSource* source, int64_t offset) {
  return span_big(byte_source_view(source, offset, 2), 0, 2) >> 5 == 0x7ff;
}

static Depth depth_of(int format) {
  switch (format & SF_FORMAT_SUBMASK) {
  case SF_FORMAT_PCM_S8:
  case SF_FORMAT_PCM_U8:
  case SF_FORMAT_ULAW:
  case SF_FORMAT_ALAW:
  case SF_FORMAT_PCM_16:
  case SF_FORMAT_ALAC_16:
    return DEPTH_16;
  case SF_FORMAT_PCM_32:
  case SF_FORMAT_ALAC_32:
    return DEPTH_32;
  case SF_FORMAT_FLOAT:
  case SF_FORMAT_DOUBLE:
    return DEPTH_FLOAT;
  default:
    return DEPTH_24;
  }
}

/// Of a container whose header is known: a stream ends where its header says.
static OpenResult open_known(Stream* stream, const Header* header) {
  Sndfile* const sndfile = stream->state;
  if (!byte_source_spool(stream->source, stream->path, &stream->error)) {
    return OPEN_FAILED;
  }
  const int64_t source_end = stream->source->size;
  const int64_t data_end = header->data_start + header->data_size;
  sndfile->is_cut = header->data_size != SOURCE_BOUNDLESS && data_end > source_end;
  stream->position = data_end < source_end ? data_end : source_end;
  stream->chunks = header->form.style;
  // CAF may have its table of packets after them.
  const int64_t end = header->form.style == CHUNKS_CAF ? source_end : stream->position;
  if (reopen(stream, end - sndfile->origin) &&
      (sndfile->info.frames > 0 || header->data_size == 0)) {
    return OPENED;
  }
  if (sndfile->is_cut) {
    stream_warn_truncated(stream, FRAMES_UNKNOWN);
  }
  return OPEN_DECLINED;
}

/// Of any other, the promise is what libsndfile makes of a file that is longer than any header
/// says.
static OpenResult open_unknown(Stream* stream) {
  Sndfile* const sndfile = stream->state;
  ByteSource* const source = stream->source;
  if (byte_source_is_pipe(source) && !reopen(stream, SOURCE_HEAD_BYTES) &&
      source->size == SOURCE_BOUNDLESS) {
    return OPEN_DECLINED;
  }
  if (!sndfile->file && !reopen(stream, source->size - sndfile->origin)) {
    return OPEN_DECLINED;
  }
  if (!byte_source_spool(source, stream->path, &stream->error)) {
    return OPEN_FAILED;
  }
  const int64_t size = source->size - sndfile->origin;
  const sf_count_t frames =
      reopen(stream, 2 * size + SOURCE_HEAD_BYTES) ? sndfile->info.frames : -1;
  if (reopen(stream, 4 * size + 2 * (int64_t)SOURCE_HEAD_BYTES) && sndfile->info.frames == frames) {
    sndfile->promised = (uint64_t)frames;
  }
  stream->position = source->size;
  return reopen(stream, size) ? OPENED : OPEN_DECLINED;
}

/// libsndfile plays the headers of a VOC file's later blocks, and interleaves 8SVX's two halves.
static bool is_misread(const Sndfile* sndfile) {
  enum { VOC_BLOCK_AT = 26, VOC_SLACK_BYTES = 32 };
  const int container = sndfile->info.format & SF_FORMAT_TYPEMASK;
  const Span block = byte_source_view(sndfile->source, sndfile->origin + VOC_BLOCK_AT, 4);
  const bool is_sound_block = SPAN_HAS(block, 0, "\1") || SPAN_HAS(block, 0, "\11");
  const int64_t rest = sndfile->size - VOC_BLOCK_AT - span_little(block, 1, 3);
  // The size of a block has 24 bits, and wraps around.
  return (container == SF_FORMAT_VOC && is_sound_block && (rest & 0xffffff) > VOC_SLACK_BYTES) ||
         (container == SF_FORMAT_SVX && sndfile->info.channels > 1);
}

/// libsndfile goes by the size of a NIST SPHERE file alone.
static void read_nist_promise(Sndfile* sndfile) {
  static const char key[] = "sample_count -i ";
  char header[1024] = {0};
  byte_source_copy_kept(sndfile->source, sndfile->origin, header, sizeof(header) - 1);
  const char* const field = strstr(header, key);
  if (field) {
    sndfile->promised = strtoull(field + strlen(key), NULL, 10);
  }
}

static OpenResult sndfile_open(Stream* stream) {
  Sndfile* const sndfile = stream->state;
  sndfile->source = stream->source;
  sndfile->origin = stream->position;
  sndfile->promised = FRAMES_UNKNOWN;
  const Header header = stream->header;
  const bool is_known = stream->header_result == OPENED;
  if (header.format.coding == CODING_MPEG || looks_like_mpeg(stream->source, stream->position) ||
      (byte_source_is_pipe(stream->source) && stream->time_s > 0.0)) {
    return OPEN_DECLINED;
  }
  const OpenResult opening = is_known ? open_known(stream, &header) : open_unknown(stream);
  if (opening != OPENED) {
    return opening;
  }
  if ((header.container && !is_known && sndfile->info.frames == 0) || is_misread(sndfile)) {
    return OPEN_DECLINED;
  }
  if ((sndfile->info.format & SF_FORMAT_TYPEMASK) == SF_FORMAT_NIST) {
    read_nist_promise(sndfile);
  }
  const uint32_t channels = (uint32_t)sndfile->info.channels;
  stream->shape = (AudioShape){(uint32_t)sndfile->info.samplerate, channels,
                               depth_of(sndfile->info.format), FRAMES_UNKNOWN, 0};
  stream->order = is_known ? header.order : (ChannelOrder){0};
  stream->has_rounded |= stream->shape.depth == DEPTH_32 ||
                         (sndfile->info.format & SF_FORMAT_SUBMASK) == SF_FORMAT_DOUBLE;
  return OPENED;
}

static DecodedBlock sndfile_decode(Stream* stream) {
  Sndfile* const sndfile = stream->state;
  const sf_count_t frames = sf_readf_float(sndfile->file, sndfile->samples, BLOCK_FRAMES);
  if (frames > 0) {
    return (DecodedBlock){sndfile->samples, (uint64_t)frames};
  }
  if (sndfile->is_cut ||
      (sndfile->promised != FRAMES_UNKNOWN && stream->frames < sndfile->promised)) {
    stream_warn_truncated(stream, sndfile->promised);
  } else if (stream->frames < (uint64_t)sndfile->info.frames) {
    stream_warn(stream, "is truncated or damaged after %.3f s", stream->time_s);
  }
  return (DecodedBlock){0};
}

const Codec sndfile_codec = {sizeof(Sndfile), sndfile_open, sndfile_decode, sndfile_close};
