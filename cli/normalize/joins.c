// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Reads through the end of the tracks before, the track itself, and the start of those after.

#include "normalize/joins.h"

#include "base/counts.h"

/// By then the limiter has forgotten how it began. A second covers its lookahead, and a resampler.
enum { LIMITER_MEMORY_S = 10 };

bool joined_open(Joined* joined, Renderer* renderer, const Piece* own, uint32_t rate,
                 bool is_limited, Error* error) {
  const uint64_t margin_s = is_limited ? LIMITER_MEMORY_S : rate != own->rate;
  // Both rates have a frame at each whole second.
  const uint64_t first_s = own->first / own->rate;
  const uint64_t start = margin_s ? (first_s - at_most(first_s, margin_s)) * own->rate : own->first;
  joined->renderer = renderer;
  joined->own = joined->piece = own;
  joined->position = start;
  joined->end = own->end + at_most(own->run_end - own->end, margin_s ? own->rate : 0);
  joined->frames_before = piece_frame_at(own, own->first, rate) - piece_frame_at(own, start, rate);
  joined->frames_left = piece_frame_at(own, joined->end, rate) - piece_frame_at(own, start, rate);
  while (joined->piece->first > start) {
    --joined->piece;
  }
  if (rate != own->rate) {
    joined->resampler = resampler_new(own->rate, rate, renderer->plan.shape.channels, 1.0, error);
  }
  return rate == own->rate || joined->resampler;
}

static bool read_neighbour(Joined* joined, Block* block, Error* error) {
  const Piece* const piece = joined->piece;
  if (!joined->neighbour) {
    const ReaderOptions options = {.skips_length = true, .skips_metadata = true};
    joined->neighbour = reader_open(piece->path, options, error);
    if (!joined->neighbour ||
        !reader_seek(joined->neighbour, joined->position - piece->first, error)) {
      return false;
    }
  }
  const uint64_t end = piece->end < joined->end ? piece->end : joined->end;
  const Route* const route = &joined->renderer->route;
  *block =
      block_over(joined->input, MAX_CHANNELS, at_most(end - joined->position, JOIN_BLOCK_FRAMES));
  if (!reader_read(joined->neighbour, block->channels, route_channels(route->source), block->frames,
                   &(size_t){0}, error)) {
    return false;
  }
  route_in(route, block);
  route_out(route, block);
  return true;
}

/// At the run's rate. The renderer is read to its end, where the last warnings about a file arise.
static bool next_input(Joined* joined, Block* block, Error* error) {
  *block = (Block){0};
  while (block->frames == 0 && (joined->piece == joined->own || joined->position < joined->end)) {
    const Piece* const piece = joined->piece;
    if (piece == joined->own
            ? !renderer_next(joined->renderer, block, error)
            : joined->position < piece->end && !read_neighbour(joined, block, error)) {
      return false;
    }
    joined->position += block->frames;
    if (block->frames == 0 ? joined->position != piece->end : joined->position > piece->end) {
      return error_fail(error, "'%s' changed while it was being read", piece->path);
    }
    if (block->frames == 0) {
      reader_close(joined->neighbour);
      joined->neighbour = NULL;
      ++joined->piece;
    }
  }
  return true;
}

bool joined_next(Joined* joined, Block* block, Error* error) {
  if (!joined->resampler) {
    return next_input(joined, block, error);
  }
  const uint32_t channels = joined->renderer->plan.shape.channels;
  const size_t room = at_most(joined->frames_left, JOIN_BLOCK_FRAMES);
  *block = block_over(joined->output, channels, room);
  // What waits in the resampler comes first, or it would pile up where the rate is raised.
  Block input = block_over(joined->input, channels, 0);
  for (bool has_ended = false; room > 0;) {
    if (!resampler_process(joined->resampler, has_ended ? NULL : block_samples(&input),
                           input.frames, block->channels, room, &block->frames, error)) {
      return false;
    }
    if (block->frames > 0) {
      break;
    }
    if (!next_input(joined, &input, error)) {
      return false;
    }
    has_ended = input.frames == 0;
  }
  joined->frames_left -= block->frames;
  return true;
}

void joined_close(Joined* joined) {
  reader_close(joined->neighbour);
  resampler_delete(joined->resampler);
}
