// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "read/converter.h"

#include "base/counts.h"

#include <math.h>

// The resampler's buffers grow with the ratio of the rates, so the source's rate has limits.
enum { MIN_RATE = 1000, MAX_RATE = 3072000 };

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
    converter->has_failed = true;
    error_fail(converter->error, "'%s' changes from %s to %s at %.3f s; split it there",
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
  if (converter->block.frames == 0 && !converter->has_ended && !converter->has_failed) {
    converter->has_failed = !decoder_read(converter->decoder, &converter->block, converter->error);
    converter->has_ended = converter->block.frames == 0;
    if (!converter->has_ended && !converter->has_failed) {
      follow_change(converter);
    }
  }
  return !converter->has_ended && !converter->has_failed &&
         converter->block_shape.rate == converter->taken.rate;
}

/// Takes frames off the block, with the channels of the output.
static Block take(Converter* converter, size_t frames) {
  Block taken = {converter->block.samples, at_most(converter->block.frames, frames)};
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

/// Silence follows the audio, for as long as the resampler's filter asks for it.
static size_t feed_resampler(void* context, soxr_in_t* samples, size_t frames) {
  static const float silence[MAX_INPUT_CHANNELS * CONVERTER_FRAMES];
  Converter* const converter = context;
  if (!refill(converter)) {
    *samples = silence;
    return frames;
  }
  const Block block = take(converter, frames);
  *samples = block.samples;
  return block.frames;
}

// libsoxr takes out the delay of its filter, so the result lines up with the source.
static bool start_rate(Converter* converter, Error* error) {
  const char* const path = converter->decoder->stream.path;
  const uint32_t from = converter->block_shape.rate;
  converter_close(converter);
  duration_add(&converter->taken, from, 0);
  if (from == converter->shape.rate) {
    return true;
  }
  const uint32_t odd = from < MIN_RATE || from > MAX_RATE ? from : converter->shape.rate;
  if (odd < MIN_RATE || odd > MAX_RATE) {
    return error_fail(error, "'%s' has a rate of %u Hz, but only %d to %d Hz can be resampled",
                      path, odd, MIN_RATE, MAX_RATE);
  }
  const soxr_io_spec_t io = soxr_io_spec(SOXR_FLOAT32_I, SOXR_FLOAT32_I);
  const soxr_quality_spec_t quality = soxr_quality_spec(SOXR_VHQ, SOXR_LINEAR_PHASE);
  soxr_error_t failure = NULL;
  converter->resampler = soxr_create(from, converter->shape.rate, converter->shape.channels,
                                     &failure, &io, &quality, NULL);
  if (failure) {
    return error_fail(error, "cannot resample '%s': %s", path, failure);
  }
  soxr_set_input_fn(converter->resampler, feed_resampler, converter, CONVERTER_FRAMES);
  return true;
}

bool converter_start(Converter* converter, Error* error) {
  converter->block_shape = converter->decoder->stream.shape;
  return start_rate(converter, error);
}

static Block next_at_present_rate(Converter* converter, size_t frames) {
  if (!converter->resampler) {
    return refill(converter) ? take(converter, frames) : (Block){0};
  }
  if (soxr_output(converter->resampler, converter->resampled, frames) < frames) {
    converter->has_failed = true;
    error_fail(converter->error, "cannot resample '%s': %s", converter->decoder->stream.path,
               soxr_strerror(soxr_error(converter->resampler)));
  }
  // The resampler's input is never behind its output, so the count is final when it matters.
  const uint64_t due = duration_in_frames(&converter->taken, converter->shape.rate);
  const uint64_t rest = due > converter->frames_given ? due - converter->frames_given : 0;
  return (Block){converter->resampled, at_most(rest, frames)};
}

bool converter_read(Converter* converter, size_t frames, Block* block, Error* error) {
  converter->error = error;
  for (;;) {
    *block = next_at_present_rate(converter, at_most(frames, CONVERTER_FRAMES));
    converter->frames_given += block->frames;
    if (block->frames > 0 || converter->has_ended || converter->has_failed) {
      return !converter->has_failed;
    }
    if (!start_rate(converter, error)) {
      converter->has_failed = true;
      return false;
    }
  }
}

void converter_close(Converter* converter) {
  soxr_delete(converter->resampler);
  converter->resampler = NULL;
}
