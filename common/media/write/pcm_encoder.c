// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// WAV, W64, AIFF, CAF and raw: a header, if any, and then the samples as they are.

#include "media/write/encoder.h"
#include "media/write/pcm_header.h"

typedef struct {
  const EncoderSetup* setup;
  PcmLayout layout;
  uint64_t frames;
  uint64_t max_frames;
  uint32_t interleaved[MAX_CHANNELS * CHUNK_FRAMES];
} PcmEncoder;

static bool write_header(const PcmEncoder* pcm, uint64_t frames, Error* error) {
  Buffer header = {0};
  pcm_header_pack(&pcm->layout, frames, &header);
  sink_seek(pcm->setup->sink, 0);
  return sink_write_buffer(pcm->setup->sink, &header, error);
}

static bool check_length(const PcmEncoder* pcm, uint64_t frames, Error* error) {
  if (frames <= pcm->max_frames) {
    return true;
  }
  return pcm->layout.container == CONTAINER_AIFF
             ? error_usage(error, "aiff holds at most 4 GiB; use wav, flac, caf or w64")
             : error_fail(error, "the input runs past its stated length and past 4 GiB; use w64");
}

static bool open_pcm(void* state, const EncoderSetup* setup, Error* error) {
  PcmEncoder* const pcm = state;
  pcm->setup = setup;
  pcm->layout = (PcmLayout){format_container(setup->format), setup->shape, setup->metadata.head,
                            setup->metadata.tail.size};
  pcm->max_frames = pcm_header_max_frames(&pcm->layout);
  const bool has_length = setup->shape.frames != FRAMES_UNKNOWN;
  if (has_length && !check_length(pcm, setup->shape.frames, error)) {
    return false;
  }
  const bool streams = setup->format == FORMAT_WAV || setup->format == FORMAT_RAW;
  if (!streams && !sink_can_rewrite(setup->sink)) {
    if (!has_length) {
      return error_usage(error, "%s on a pipe needs a length; set -t, or use wav, flac, ogg or raw",
                         format_name(setup->format));
    }
    if (!sink_hold_back(setup->sink, error)) {
      return false;
    }
  }
  return write_header(pcm, streams ? setup->shape.frames : 0, error);
}

static bool write_pcm(void* state, const void* const* channels, uint32_t frames, Error* error) {
  PcmEncoder* const pcm = state;
  const AudioShape shape = pcm->layout.shape;
  const size_t size = pcm_pack(channels, shape.channels, frames, shape.depth, pcm->interleaved);
  if (pcm->setup->format == FORMAT_AIFF || pcm->setup->format == FORMAT_CAF) {
    pcm_swap_bytes(pcm->interleaved, size, shape.depth);
  }
  sink_write(pcm->setup->sink, pcm->interleaved, size);
  pcm->frames += frames;
  return check_length(pcm, pcm->frames, error);
}

static bool finish_pcm(void* state, Error* error) {
  const PcmEncoder* const pcm = state;
  const bool pads = pcm->setup->format == FORMAT_WAV || pcm->setup->format == FORMAT_AIFF;
  if (pads && sink_size(pcm->setup->sink) % 2 != 0) {
    sink_write(pcm->setup->sink, "", 1);
  }
  sink_write(pcm->setup->sink, pcm->setup->metadata.tail.bytes, pcm->layout.tail_bytes);
  return write_header(pcm, pcm->frames, error);
}

static bool update_header(void* state, Error* error) {
  const PcmEncoder* const pcm = state;
  return write_header(pcm, pcm->frames, error);
}

const Encoder pcm_encoder = {sizeof(PcmEncoder), open_pcm,      write_pcm, NULL,
                             finish_pcm,         update_header, NULL};
