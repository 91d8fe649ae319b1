// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Lays out a response's partitions, and transforms them.

#include "dsp/convolver/response.h"

#include "dsp/base/memory.h"

const SegmentPlan segment_plans[SEGMENTS] = {
    {64, HEAD_TAPS},
    {1024, 1536},
    {FFT_LONGEST, LAST_SEGMENT_START},
};

static uint32_t partitions_in(int segment, uint32_t frames) {
  const SegmentPlan* const plan = &segment_plans[segment];
  const uint32_t end = segment + 1 < SEGMENTS ? min_u32(frames, plan[1].start) : frames;
  return end > plan->start ? (end - plan->start - 1) / plan->partition_frames + 1 : 0;
}

static size_t tiles_in(int segment, uint32_t frames) {
  return (size_t)partitions_in(segment, frames) * segment_plans[segment].partition_frames / TILE;
}

/// With fewer partitions, the longer sums cost as much memory traffic as the batch saves.
static uint32_t batch_in(int segment, uint32_t frames) {
  return partitions_in(segment, frames) >= BATCH + 2 ? BATCH : 1;
}

/// For one side of a fade. A spare tile after each block keeps them in different sets of the cache.
static size_t sum_tiles_in(int segment, uint32_t frames) {
  const size_t tiles = segment_plans[segment].partition_frames / TILE;
  return partitions_in(segment, frames) > 0 ? (tiles + 1) * 2 * batch_in(segment, frames) : 0;
}

Response* response_new(uint32_t channels, uint32_t frames) {
  size_t tiles = 0;
  for (int segment = 0; segment < SEGMENTS; ++segment) {
    tiles += (channels + 2) * tiles_in(segment, frames) + 2 * sum_tiles_in(segment, frames);
  }
  Response* const response = memory_new(sizeof(Response) + tiles * sizeof(Tile));
  if (response) {
    response->channels = channels;
    response_begin(response, frames);
  }
  return response;
}

void response_begin(Response* response, uint32_t frames) {
  response->frames = frames;
  response->frames_written = 0;
  response->normal_gain = 1.0f;
  memset(response->outline, 0, sizeof(response->outline));
  Tile* free_tiles = response->tiles;
  for (int segment = 0; segment < SEGMENTS; ++segment) {
    const size_t tiles = tiles_in(segment, frames);
    Tile* const history = free_tiles + response->channels * tiles;
    Tile* const sums = history + 2 * tiles;
    const size_t sum_tiles = sum_tiles_in(segment, frames);
    response->segments[segment] = (Segment){partitions_in(segment, frames),
                                            batch_in(segment, frames),
                                            free_tiles,
                                            history,
                                            {sums, sums + sum_tiles}};
    free_tiles = sums + 2 * sum_tiles;
  }
}

static int segment_at(uint32_t frame) {
  int segment = SEGMENTS - 1;
  while (segment > 0 && frame < segment_plans[segment].start) {
    --segment;
  }
  return segment;
}

uint32_t response_next_frames(const Response* response) {
  const uint32_t written = response->frames_written;
  return written < response->frames ? segment_plans[segment_at(written)].partition_frames : 0;
}

static void write_partition(Response* response, int channel, Tile* piece, CpuPath path) {
  const int segment = segment_at(response->frames_written);
  const SegmentPlan* const plan = &segment_plans[segment];
  const uint32_t partition = (response->frames_written - plan->start) / plan->partition_frames;
  const uint32_t tiles = plan->partition_frames / TILE;
  const float inverse_gain = 1.0f / (float)plan->partition_frames;
  for (uint32_t tile = 0; tile < tiles; ++tile) {
    for (int i = 0; i < TILE; ++i) {
      piece[tile].re[i] *= inverse_gain;
      piece[tile].im[i] = 0.0f;
    }
  }
  for (uint32_t step = 0; step < fft_steps(tiles); ++step) {
    ON_PATH(path, fft_step)(piece, tiles, step);
  }
  for (uint32_t tile = 0; tile < tiles; ++tile) {
    Tile* const spectra = segment_spectra(response, &response->segments[segment], tile, channel);
    ON_PATH(path, fft_tile)(piece + tile, tiles, tile, spectra + partition);
  }
}

void response_write(Response* response, Tile* const* pieces, CpuPath path) {
  for (int channel = 0; channel < (int)response->channels; ++channel) {
    if (response->frames_written == 0) {
      memcpy(response->head[channel], pieces[channel]->re, sizeof(response->head[channel]));
    } else {
      write_partition(response, channel, pieces[channel], path);
    }
  }
  response->frames_written += response_next_frames(response);
}
