// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "write/encoder.h"

#include <stdio.h>

/// On libsndfile's scale from 0 to 1; "-q 6" to oggenc, or about 192 kbit/s.
static const double vorbis_quality = 0.6;

static sf_count_t on_size(void* sink) {
  return (sf_count_t)sink_size(sink);
}

static sf_count_t on_tell(void* sink) {
  return (sf_count_t)sink_position(sink);
}

static sf_count_t on_seek(sf_count_t offset, int whence, void* sink) {
  if (whence != SEEK_SET) {
    offset += whence == SEEK_CUR ? on_tell(sink) : on_size(sink);
  }
  sink_seek(sink, (uint64_t)offset);
  return offset;
}

static sf_count_t on_write(const void* bytes, sf_count_t size, void* sink) {
  sink_write(sink, bytes, (size_t)size);
  return size;
}

static int sndfile_format(Format format, Depth depth) {
  static const int containers[] = {[FORMAT_FLAC] = SF_FORMAT_FLAC,
                                   [FORMAT_OGG] = SF_FORMAT_OGG,
                                   [FORMAT_AIFF] = SF_FORMAT_AIFF,
                                   [FORMAT_CAF] = SF_FORMAT_CAF,
                                   [FORMAT_W64] = SF_FORMAT_W64};
  static const int codings[] = {[DEPTH_16] = SF_FORMAT_PCM_16,
                                [DEPTH_24] = SF_FORMAT_PCM_24,
                                [DEPTH_32] = SF_FORMAT_PCM_32,
                                [DEPTH_FLOAT] = SF_FORMAT_FLOAT};
  return containers[format] | (format == FORMAT_OGG ? SF_FORMAT_VORBIS : codings[depth]);
}

SNDFILE* encoder_open(Sink* sink, Format format, AudioShape shape, const Tags* tags, Error* error) {
  SF_VIRTUAL_IO io = {.get_filelen = on_size, .seek = on_seek, .write = on_write, .tell = on_tell};
  SF_INFO info = {.samplerate = (int)shape.rate,
                  .channels = (int)shape.channels,
                  .format = sndfile_format(format, shape.depth)};
  SNDFILE* const encoder = sf_open_virtual(&io, SFM_WRITE, &info, sink);
  if (!encoder) {
    error_fail(error, "cannot write %s at %u Hz: %s", format_name(format), shape.rate,
               sf_strerror(NULL));
    return NULL;
  }

  tags_write(tags, encoder);
  if (format == FORMAT_OGG) {
    double quality = vorbis_quality;
    sf_command(encoder, SFC_SET_VBR_ENCODING_QUALITY, &quality, sizeof(quality));
  } else if (format == FORMAT_FLAC) {
    // It would otherwise get no header until its first frame, which may never come.
    sf_command(encoder, SFC_UPDATE_HEADER_NOW, NULL, 0);
  }
  return encoder;
}

bool encoder_write(SNDFILE* encoder, Depth depth, const void* words, size_t frames, Error* error) {
  const sf_count_t count = (sf_count_t)frames;
  const sf_count_t written = depth == DEPTH_FLOAT ? sf_writef_float(encoder, words, count)
                                                  : sf_writef_int(encoder, words, count);
  return written == count || error_fail(error, "cannot encode the audio: %s", sf_strerror(encoder));
}

void encoder_close(SNDFILE* encoder) {
  if (encoder) {
    sf_close(encoder);
  }
}
