// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Plain samples, up to the end that their header states, or else to whatever follows them.

#include "base/counts.h"
#include "media/read/codecs/samples.h"
#include "media/read/codecs/stream.h"

#include <math.h>

enum { BLOCK_SAMPLES = 4096, PIPE_PROBE_BYTES = 4 * 1024 * 1024 };

typedef struct {
  size_t frame_bytes;
  int64_t end;     ///< SOURCE_BOUNDLESS until it is found.
  char form_id[4]; ///< With which a file of the same kind begins.
  bool has_misfit;
  float samples[BLOCK_SAMPLES];
} Pcm;

/// ALSA puts 24 bits at the bottom of 4 bytes and WAV's rules at the top, under the same header.
/// The samples tell. False if they fit neither.
static bool find_justification(ByteSource* source, Header* header, int64_t end) {
  const uint32_t unused = 32 - header->loose_bits;
  if (byte_source_is_pipe(source) && end > header->data_start + PIPE_PROBE_BYTES) {
    end = header->data_start + PIPE_PROBE_BYTES;
  }
  bool fits_bottom = true;
  bool fits_top = true;
  for (int64_t at = header->data_start; fits_bottom && fits_top && at < end && at < source->size;
       at += BLOCK_SAMPLES) {
    const Span view = byte_source_view(source, at, at_most((uint64_t)(end - at), BLOCK_SAMPLES));
    for (size_t i = 0; i < view.size; i += 4) {
      const uint32_t word = (uint32_t)span_number(view, i, 4, header->format.order);
      fits_bottom &= samples_top_is_unused(word, unused);
      fits_top &= word << header->loose_bits == 0;
    }
  }
  header->format.unused_top_bits = fits_bottom ? unused : 0;
  return fits_bottom || fits_top;
}

static OpenResult pcm_open(Stream* stream) {
  Pcm* const pcm = stream->state;
  Header* const header = &stream->header;
  byte_source_copy_kept(stream->source, stream->position, pcm->form_id, sizeof(pcm->form_id));
  if (stream->header_result != OPENED) {
    return stream->header_result;
  }
  const bool is_sized = header->data_size != SOURCE_BOUNDLESS;
  pcm->end = is_sized ? header->data_start + header->data_size : SOURCE_BOUNDLESS;
  if (!samples_are_convertible(header->format) ||
      (header->loose_bits && !find_justification(stream->source, header, pcm->end))) {
    return OPEN_DECLINED;
  }
  pcm->frame_bytes = (size_t)header->format.bytes * header->form.channels;
  const uint32_t bits = header->loose_bits ? header->loose_bits : 8 * header->format.bytes;
  stream->shape = (AudioShape){
      .rate = header->form.rate,
      .channels = header->form.channels,
      .depth = header->format.coding == CODING_FLOAT ? DEPTH_FLOAT : stream_depth_of(bits),
      .frames = is_sized ? (uint64_t)header->data_size / pcm->frame_bytes : FRAMES_UNKNOWN,
  };
  stream->order = header->order;
  const bool is_companded =
      header->format.coding == CODING_MU_LAW || header->format.coding == CODING_A_LAW;
  stream->kind.codec = is_companded ? SOURCE_OTHER : SOURCE_PCM;
  stream->kind.has_doubles = header->format.coding == CODING_FLOAT && header->format.bytes == 8;
  stream->kind.is_ambisonic = header->order.layout == LAYOUT_B_FORMAT;
  stream->chunks = header->form.style;
  stream->position = header->data_start;
  return OPENED;
}

/// Each mark is long enough not to turn up in audio.
static bool begins_trailer(Span view) {
  return (SPAN_HAS(view, 0, "LIST") && (SPAN_HAS(view, 8, "INFO") || SPAN_HAS(view, 8, "adtl"))) ||
         ((SPAN_HAS(view, 0, "id3 ") || SPAN_HAS(view, 0, "ID3 ")) && SPAN_HAS(view, 8, "ID3")) ||
         (SPAN_HAS(view, 0, "iXML") && (SPAN_HAS(view, 8, "<?xm") || SPAN_HAS(view, 8, "<BWF")));
}

static inline uint32_t word_of(const void* bytes) {
  uint32_t word = 0;
  memcpy(&word, bytes, sizeof(word));
  return word;
}

/// A quick test for the names of those chunks and of the file, at every fourth byte from `start`.
static bool has_mark(const Pcm* pcm, Span view, size_t start) {
  const uint32_t form = word_of(pcm->form_id);
  const size_t count = view.size > start ? (view.size - start) / 4 : 0;
  uint32_t found = 0;
  for (size_t i = 0; i < count; ++i) {
    const uint32_t word = word_of(view.bytes + start + 4 * i);
    found |= (uint32_t)(word == form) | (uint32_t)(word == word_of("LIST")) |
             (uint32_t)(word == word_of("id3 ")) | (uint32_t)(word == word_of("ID3 ")) |
             (uint32_t)(word == word_of("iXML"));
  }
  return found;
}

/// Samples of no stated size end at tags, or at the header of a file joined on.
static void seek_end(Pcm* pcm, ByteSource* source, int64_t position, size_t size) {
  const Span view = byte_source_view(source, position, size + ID3V1_BYTES + 1);
  // Those can only begin after a whole frame, or its padding.
  const size_t step = pcm->frame_bytes % 4 == 0 ? 4 : 2 - pcm->frame_bytes % 2;
  bool is_marked = false;
  for (size_t start = 0; start < 4; start += step) {
    is_marked |= has_mark(pcm, view, start);
  }
  for (size_t at = 0; is_marked && at <= size && at < view.size; at += step) {
    const Span rest = {view.bytes + at, view.size - at};
    if (signature_container(rest) || begins_trailer(rest)) {
      pcm->end = position + (int64_t)at;
      return;
    }
  }
  // The mark of ID3v1 is so short that it counts only at the end of the input.
  const size_t tag_at = view.size - ID3V1_BYTES;
  if (view.size >= ID3V1_BYTES && tag_at <= size && SPAN_HAS(view, tag_at, "TAG")) {
    pcm->end = position + (int64_t)tag_at;
  }
}

/// libsndfile, writing to a pipe, appends the header that it meant to fix.
static bool is_late_header(const Stream* stream) {
  return stream->frames == 0 &&
         fabs(stream->time_s * stream->shape.rate - (double)stream->shape.frames) < 1.0;
}

/// `rest` is what is left of the input, or of the samples, and is less than a frame.
static void finish(Stream* stream, size_t rest) {
  stream->position += (int64_t)rest;
  const bool is_odd = (stream->position - stream->header.data_start) % 2;
  if (stream->shape.frames != FRAMES_UNKNOWN) {
    if (stream->frames < stream->shape.frames && !is_late_header(stream)) {
      stream_warn_truncated(stream, stream->shape.frames);
    } else if (is_odd && SPAN_HAS(byte_source_view(stream->source, stream->position, 1), 0, "\0")) {
      ++stream->position;
    }
  } else if (rest > (stream->header.form.style == CHUNKS_W64 ? 7U : !is_odd)) {
    stream_warn_truncated(stream, FRAMES_UNKNOWN);
  }
}

static DecodedBlock pcm_decode(Stream* stream) {
  Pcm* const pcm = stream->state;
  ByteSource* const source = stream->source;
  size_t size = BLOCK_SAMPLES / stream->shape.channels * pcm->frame_bytes;
  if (pcm->end == SOURCE_BOUNDLESS) {
    seek_end(pcm, source, stream->position, size);
  }
  const int64_t end = pcm->end < source->size ? pcm->end : source->size;
  const uint64_t rest = end > stream->position ? (uint64_t)(end - stream->position) : 0;
  const Span view = byte_source_view(source, stream->position, at_most(rest, size));
  const bool is_jump = stream->unwanted > 0 && pcm->end != SOURCE_BOUNDLESS;
  uint64_t frames = (is_jump ? rest : view.size) / pcm->frame_bytes;
  frames = stream->unwanted > 0 && stream->unwanted < frames ? stream->unwanted : frames;
  stream->position += (int64_t)(frames * pcm->frame_bytes);
  if (frames == 0) {
    finish(stream, view.size);
  } else if (!stream->unwanted && !samples_convert(stream->header.format, view.bytes, pcm->samples,
                                                   frames * stream->shape.channels)) {
    if (!stream->header.format.unused_top_bits) {
      stream->has_rounded = true;
    } else if (!pcm->has_misfit) {
      pcm->has_misfit = true;
      stream_warn(stream, "has samples after %.3f s of more bits than its header states",
                  stream->time_s);
    }
  }
  return (DecodedBlock){stream->unwanted ? NULL : pcm->samples, frames};
}

const Codec pcm_codec = {sizeof(Pcm), pcm_open, pcm_decode, NULL};
