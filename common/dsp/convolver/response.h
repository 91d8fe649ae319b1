// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// An impulse response, cut into partitions and transformed, with room for the input that it spans.

#pragma once

#include "dsp/fourier/fft.h"

#include <stdbool.h>
#include <stddef.h>

/// The first taps are applied directly, and so there is no latency.
enum { HEAD_TAPS = TILE };

/// Partitions grow along the response. Those of one length make a segment, which reaches to the
/// next one's start. What its start exceeds that length by is the time there is for its work.
typedef struct {
  uint32_t partition_frames;
  uint32_t start;
} SegmentPlan;

enum { SEGMENTS = 3, LAST_SEGMENT_START = 32256 };
extern const SegmentPlan segment_plans[SEGMENTS];

enum { MAX_RESPONSE_CHANNELS = 4, OUTLINE_POINTS = 64 };

/// The blocks whose sums are worked out together. See products.h.
enum { BATCH = 4 };

/// Spectra and history go by tile, then by channel, then by partition, as they are read.
typedef struct {
  uint32_t partitions;
  uint32_t batch; ///< BATCH, or 1 if there are too few partitions for that to pay
  Tile* spectra;
  Tile* history; ///< For each input, a ring of its last blocks' spectra
  Tile* sums[2]; ///< For each side of a fade: by output, then by block of a batch
} Segment;

typedef struct {
  ALIGNED float head[MAX_RESPONSE_CHANNELS][HEAD_TAPS];
  Segment segments[SEGMENTS];
  uint32_t channels; ///< 1 for both sides, 2 for a side each, or 4: LL, LR, RL, RR
  uint32_t frames;
  uint32_t frames_written;
  float normal_gain;             ///< What scales it to unit energy
  float outline[OUTLINE_POINTS]; ///< The energy in each equal part of its length
  Tile tiles[];
} Response;

/// Space for up to `frames`, or NULL. Give it to memory_free(). Not real-time safe.
Response* response_new(uint32_t channels, uint32_t frames);

/// A whole response from interleaved samples, or NULL. Not real-time safe.
Response* response_from(const float* samples, uint32_t channels, uint32_t frames, CpuPath path);

/// Makes one from samples that come in blocks, so that they need not all be in memory beside it.
/// Not real-time safe.
typedef struct ResponseWriter ResponseWriter;

/// Returns NULL if memory runs out.
ResponseWriter* response_writer_new(uint32_t channels, uint32_t frames, CpuPath path);

/// Takes interleaved samples. Those past the response's end are dropped.
void response_writer_add(ResponseWriter* writer, const float* samples, size_t frames);

/// Pads the response with silence and returns it. Frees the writer.
Response* response_writer_finish(ResponseWriter* writer);

// The rest is real-time safe, and writes a response piece by piece.

/// Empties it, for a length that is no more than it was made for.
void response_begin(Response* response, uint32_t frames);

/// The length of the head or partition that is to be written next, or 0 once it is whole.
uint32_t response_next_frames(const Response* response);

/// Takes that piece from the real parts of `pieces[channel]`, which it spoils. They are padded with
/// zeros past the response's end.
void response_write(Response* response, Tile* const* pieces, CpuPath path);

/// The channel that leads from an input to an output, or -1.
static inline int response_channel(const Response* response, int input, int output) {
  if (response->channels == MAX_RESPONSE_CHANNELS) {
    return 2 * input + output;
  }
  if (input != output) {
    return -1;
  }
  return response->channels == 1 ? 0 : input;
}

static inline Tile* segment_spectra(const Response* response, const Segment* segment, uint32_t tile,
                                    int channel) {
  return segment->spectra +
         ((size_t)tile * response->channels + (size_t)channel) * segment->partitions;
}

static inline Tile* segment_history(const Segment* segment, uint32_t tile, int input) {
  return segment->history + ((size_t)tile * 2 + (size_t)input) * segment->partitions;
}
