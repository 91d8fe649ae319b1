// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Follows the changes in a decoder's shape, with a new resampler for each rate.

#include "media/read/converter.h"

#include "base/counts.h"

#include <math.h>
#include <stdlib.h>

enum {
  MIN_RATE = 1000, ///< libsoxr's buffers grow with the ratio of the rates.
  MAX_RATE = 3072000,
  SLOT_FRAMES = 8192,   ///< More than the largest ratio, so a slot has a frame of the lower rate.
  PROMPT_FRAMES = 1024, ///< To read a pipe further ahead would hold back audio that may be live.
  FILTER_FRAMES = 1024, ///< Of the lower rate: more than the resampler's filter reaches.
};

struct ResamplerSlot {
  float input[MAX_CHANNELS][SLOT_FRAMES];
  float output[MAX_CHANNELS][SLOT_FRAMES];
  size_t input_frames;
  size_t output_frames;
  size_t frames_given;
  Error failure;
};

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
  return names[at_most(channels - 1, COUNT_OF(names) - 1)];
}

/// Finds the stored channel for each of the shape's. False if a later stream lacks one.
static bool find_sources(Converter* converter) {
  const Stream* const stream = &converter->decoder->stream;
  const AudioShape shape = converter->shape;
  const AudioShape own = {.channels = stream->shape.channels, .layout = stream->order.layout};
  const bool sorts = shape.channels > 2 && converter->decoder->setup.sorts_channels;
  for (uint32_t stored = 0; stored < shape.channels; ++stored) {
    int channel = (int)(sorts ? order_channel(&stream->order, stored) : stored);
    if (sorts && shape_layout(own) != shape_layout(shape)) {
      channel = shape_channel(shape, shape_speaker(own, (uint32_t)channel));
    }
    if (channel < 0) {
      return false;
    }
    converter->sources[channel] = own.channels > 1 ? stored : 0;
  }
  return true;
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
  } else if (!find_sources(converter)) {
    error_fail(&converter->failure, "'%s' changes its speakers at %.3f s; split it there",
               stream->path, time_s);
  } else if (to.rate != from.rate || to.channels != from.channels) {
    stream_warn(stream, "changes from %u Hz %s to %u Hz %s at %.3f s, and was read as %u Hz %s",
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

static void deinterleave(const Converter* converter, DecodedBlock block, float* const* channels,
                         size_t at) {
  const size_t from = converter->block_shape.channels;
  const size_t to = converter->shape.channels;
  if (from == 2 && to == 2) { // On its own, so that it is vectorised.
    float* const left = channels[0] + at;
    float* const right = channels[1] + at;
    for (size_t i = 0; i < block.frames; ++i) {
      left[i] = block.samples[2 * i];
      right[i] = block.samples[2 * i + 1];
    }
  } else if (from > to) {
    for (size_t i = 0; i < block.frames; ++i) {
      channels[0][at + i] = 0.5f * block.samples[2 * i] + 0.5f * block.samples[2 * i + 1];
    }
  } else {
    for (size_t channel = 0; channel < to; ++channel) {
      for (size_t i = 0; i < block.frames; ++i) {
        channels[channel][at + i] = block.samples[i * from + converter->sources[channel]];
      }
    }
  }
}

/// Moves audio at the present rate to the channels, from frame `at` to `end`. Returns how far.
static size_t take(Converter* converter, float* const* channels, size_t at, size_t end) {
  DecodedBlock* const block = &converter->block;
  while (at < end && refill(converter)) {
    const size_t frames = at_most(block->frames, end - at);
    const size_t count = converter->block_shape.channels;
    if (channels) {
      deinterleave(converter, (DecodedBlock){block->samples, frames}, channels, at);
    }
    block->samples = block->samples ? block->samples + frames * count : NULL;
    block->frames -= frames;
    converter->taken.frames += frames;
    at += frames;
  }
  return at;
}

static void resample_slot(void* context, size_t index) {
  const Converter* const converter = context;
  ResamplerSlot* const slot = &converter->slots[index];
  const float* input[MAX_CHANNELS];
  float* output[MAX_CHANNELS];
  for (size_t channel = 0; channel < MAX_CHANNELS; ++channel) {
    input[channel] = slot->input[channel];
    output[channel] = slot->output[channel];
  }
  resampler_process(converter->resampler, input, slot->input_frames, output, SLOT_FRAMES,
                    &slot->output_frames, &slot->failure);
}

/// It has so few frames that their output fits, and silence after the end.
static void submit_slot(Converter* converter, bool is_pipe) {
  ResamplerSlot* const slot = &converter->slots[pipeline_vacant_slot(&converter->pipeline)];
  const size_t frames =
      at_most((uint64_t)SLOT_FRAMES * converter->taken.rate / converter->shape.rate,
              is_pipe ? PROMPT_FRAMES : SLOT_FRAMES);
  float* input[MAX_CHANNELS];
  for (size_t channel = 0; channel < MAX_CHANNELS; ++channel) {
    input[channel] = slot->input[channel];
  }
  const size_t got = take(converter, input, 0, frames);
  for (size_t channel = 0; channel < converter->shape.channels; ++channel) {
    memset(input[channel] + got, 0, (frames - got) * sizeof(float));
  }
  slot->input_frames = frames;
  slot->frames_given = 0;
  pipeline_submit(&converter->pipeline, !is_pipe && got == frames);
}

static ResamplerSlot* ready_slot(Converter* converter) {
  Pipeline* const pipeline = &converter->pipeline;
  const bool is_pipe = byte_source_is_pipe(converter->decoder->stream.source);
  if (!converter->ready || converter->ready->frames_given == converter->ready->output_frames) {
    while (pipeline_pending(pipeline) == 0 ||
           (!is_pipe && pipeline_pending(pipeline) < PIPELINE_SLOTS && refill(converter))) {
      submit_slot(converter, is_pipe);
    }
    converter->ready = &converter->slots[pipeline_collect(pipeline)];
  }
  return converter->ready;
}

/// The resampler's input is never behind its output, so this is final when it matters.
static uint64_t frames_due(const Converter* converter, uint64_t given) {
  const uint64_t all = duration_in_frames(&converter->taken, converter->shape.rate);
  return all > given ? all - given : 0;
}

static size_t take_resampled(Converter* converter, float* const* channels, size_t at, size_t end) {
  while (at < end && (frames_due(converter, converter->frames_given + at) || refill(converter))) {
    ResamplerSlot* const slot = ready_slot(converter);
    if (slot->failure.status) {
      converter->failure = slot->failure;
      converter->has_ended = true;
      break;
    }
    const size_t frames = at_most(frames_due(converter, converter->frames_given + at),
                                  at_most(slot->output_frames - slot->frames_given, end - at));
    for (size_t channel = 0; channels && channel < converter->shape.channels; ++channel) {
      memcpy(channels[channel] + at, slot->output[channel] + slot->frames_given,
             frames * sizeof(float));
    }
    slot->frames_given += frames;
    at += frames;
  }
  return at;
}

static bool start_rate(Converter* converter, Error* error) {
  const uint32_t from = converter->block_shape.rate;
  const uint32_t to = converter->shape.rate;
  converter_close(converter);
  duration_add(&converter->taken, from, 0);
  if (from == to) {
    return true;
  }
  const uint32_t extreme = from < MIN_RATE || from > MAX_RATE ? from : to;
  if (extreme < MIN_RATE || extreme > MAX_RATE) {
    return error_fail(error, "'%s' has a rate of %u Hz, but only %d to %d Hz can be resampled",
                      converter->decoder->stream.path, extreme, MIN_RATE, MAX_RATE);
  }
  converter->pipeline = (Pipeline){.work = resample_slot, .context = converter};
  converter->slots = calloc(PIPELINE_SLOTS, sizeof(ResamplerSlot));
  if (!converter->slots) {
    return error_no_memory(error);
  }
  converter->resampler = resampler_new(from, to, converter->shape.channels, 1.0, error);
  return converter->resampler != NULL;
}

bool converter_start(Converter* converter, Error* error) {
  converter->block_shape = converter->decoder->stream.shape;
  return start_rate(converter, error);
}

// The resampler starts on a whole second, which is a frame at both rates.
void converter_skip_toward(Converter* converter, uint64_t frame) {
  const uint64_t from = converter->taken.rate;
  const uint64_t to = converter->shape.rate;
  if (from != to) {
    const uint64_t reach = FILTER_FRAMES * (to / from + 1);
    frame = (frame > reach ? frame - reach : 0) / to * from;
  }
  converter->decoder->stream.unwanted = frame;
  take(converter, NULL, 0, at_most(frame, SIZE_MAX));
  converter->frames_given = duration_in_frames(&converter->taken, converter->shape.rate);
}

bool converter_read(Converter* converter, float* const* channels, size_t frames, size_t* got,
                    Error* error) {
  *got = 0;
  do {
    *got = (converter->resampler ? take_resampled : take)(converter, channels, *got, frames);
  } while (*got < frames && !converter->has_ended && start_rate(converter, &converter->failure));
  converter->frames_given += *got;
  converter->has_ended |= *got < frames;
  if (*got < frames && converter->failure.status) {
    *error = converter->failure;
    return false;
  }
  return true;
}

void converter_close(Converter* converter) {
  pipeline_close(&converter->pipeline);
  resampler_delete(converter->resampler);
  free(converter->slots);
  converter->resampler = NULL;
  converter->slots = converter->ready = NULL;
}
