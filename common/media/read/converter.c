// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Follows the changes in a decoder's shape, with a new resampler for each rate.

#include "media/read/converter.h"

#include "base/counts.h"

#include <math.h>

void duration_add(Duration* duration, uint32_t rate, uint64_t frames) {
  if (rate != duration->rate && duration->frames > 0) {
    duration->earlier_s += (double)duration->frames / duration->rate;
    duration->frames = 0;
  }
  duration->rate = rate;
  duration->frames += frames;
}

uint64_t duration_in_frames(const Duration* duration, uint32_t rate) {
  return (uint64_t)llround(duration->earlier_s * rate +
                           (double)duration->frames * rate / duration->rate);
}

static const char* name_of_channels(uint32_t channels) {
  static const char* const names[] = {"mono",       "stereo",     "3 channels", "4 channels",
                                      "5 channels", "6 channels", "7 channels", "8 channels"};
  return names[channels - 1];
}

static void follow_change(Converter* converter) {
  Stream* const stream = &converter->decoder->stream;
  const AudioShape from = converter->block_shape;
  const AudioShape to = stream->shape;
  const AudioShape shape = converter->shape;
  const double time_s = stream->time_s - (double)converter->block.frames / to.rate;
  if (to.channels != shape.channels && (to.channels > 2 || shape.channels > 2)) {
    error_fail(&converter->failure, "'%s' changes from %s to %s at %.3f s; split it there",
               stream->path, name_of_channels(from.channels), name_of_channels(to.channels),
               time_s);
  } else if (to.rate != from.rate || to.channels != from.channels) {
    stream_doubt(stream, "changes from %u Hz %s to %u Hz %s at %.3f s, and was read as %u Hz %s",
                 from.rate, name_of_channels(from.channels), to.rate, name_of_channels(to.channels),
                 time_s, shape.rate, name_of_channels(shape.channels));
  }
  converter->block_shape = to;
}

/// Whether there is more audio at the present rate.
static bool refill(Converter* converter) {
  if (converter->block.frames == 0 && !converter->has_ended) {
    const bool has_block =
        decoder_read(converter->decoder, &converter->block, &converter->failure) &&
        converter->block.frames > 0;
    if (has_block) {
      follow_change(converter);
    }
    converter->has_ended = !has_block || converter->failure.status != 0;
  }
  return !converter->has_ended && converter->block_shape.rate == converter->taken.rate;
}

/// Takes frames off the block, with the channels of the output.
static Block take(Converter* converter, size_t frames) {
  Block taken = {converter->block.samples,
                 at_most(converter->block.frames, at_most(frames, CONVERTER_FRAMES))};
  converter->block.samples += taken.frames * converter->block_shape.channels;
  converter->block.frames -= taken.frames;
  converter->taken.frames += taken.frames;
  if (converter->block_shape.channels != converter->shape.channels) {
    float* const remixed = converter->remixed;
    for (size_t i = 0; i < taken.frames; ++i) {
      if (converter->block_shape.channels == 1) {
        remixed[2 * i] = remixed[2 * i + 1] = taken.samples[i];
      } else {
        remixed[i] = 0.5f * taken.samples[2 * i] + 0.5f * taken.samples[2 * i + 1];
      }
    }
    taken.samples = remixed;
  }
  return taken;
}

/// To read a pipe ahead of need would hold back audio that may be live.
static bool start_rate(Converter* converter, Error* error) {
  const Stream* const stream = &converter->decoder->stream;
  const ResamplerSetup setup = {.path = stream->path,
                                .from_rate = converter->block_shape.rate,
                                .to_rate = converter->shape.rate,
                                .channels = converter->shape.channels,
                                .reads_ahead = !byte_source_is_pipe(stream->source)};
  converter_close(converter);
  duration_add(&converter->taken, setup.from_rate, 0);
  if (setup.from_rate == setup.to_rate) {
    return true;
  }
  converter->resampler = input_resampler_new(setup, error);
  return converter->resampler != NULL;
}

bool converter_start(Converter* converter, Error* error) {
  converter->block_shape = converter->decoder->stream.shape;
  return start_rate(converter, error);
}

/// Returns whether the input at the present rate goes on.
static bool feed_resampler(Converter* converter) {
  for (size_t room = 0; (room = input_resampler_room(converter->resampler)) > 0;) {
    if (!refill(converter)) {
      return false;
    }
    input_resampler_push(converter->resampler, take(converter, room));
  }
  return true;
}

/// Gives no frames once all at the present rate have been given.
static bool read_resampled(Converter* converter, size_t frames, Block* block, Error* error) {
  for (;;) {
    const bool goes_on = feed_resampler(converter);
    if (!input_resampler_pull(converter->resampler, frames, block, error)) {
      return false;
    }
    // The resampler's input is never behind its output, so the count is final when it matters.
    const uint64_t due = duration_in_frames(&converter->taken, converter->shape.rate);
    const uint64_t rest = due > converter->frames_given ? due - converter->frames_given : 0;
    block->frames = at_most(rest, block->frames);
    if (block->frames > 0 || (rest == 0 && !goes_on)) {
      return true;
    }
  }
}

bool converter_read(Converter* converter, size_t frames, Block* block, Error* error) {
  do {
    if (!converter->resampler) {
      *block = refill(converter) ? take(converter, frames) : (Block){0};
    } else if (!read_resampled(converter, frames, block, error)) {
      return false;
    }
    converter->frames_given += block->frames;
    if (block->frames > 0) {
      return true;
    }
  } while (!converter->has_ended && start_rate(converter, &converter->failure));
  converter->has_ended = true;
  if (converter->failure.status) {
    *error = converter->failure;
  }
  return !converter->failure.status;
}

void converter_close(Converter* converter) {
  input_resampler_free(converter->resampler);
  converter->resampler = NULL;
}
