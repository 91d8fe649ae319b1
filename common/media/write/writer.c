// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Takes blocks through clipping, dither and any resampling to the encoder of their format.

#include "media/write/writer.h"

#include "base/counts.h"
#include "dsp/base/memory.h"
#include "media/write/encoder.h"
#include "media/write/rate_converter.h"

#include <inttypes.h>
#include <math.h>

struct Writer {
  Playback playback;
  const char* path;
  WriterSetup asked;
  EncoderSetup setup;
  const Encoder* encoder;
  void* state;
  RateConverter converter;
  bool is_drained;
  Tally tally;
  uint64_t checkpoint_frames;
  uint64_t checkpoint_bytes;
  Chunk chunks[MAX_CHANNELS];
};

static Destination destination_of(const Writer* writer) {
  const AudioShape asked = writer->asked.shape;
  const double length_s =
      asked.frames == FRAMES_UNKNOWN ? HUGE_VAL : (double)asked.frames / asked.rate;
  return (Destination){
      .container = format_container(writer->setup.format),
      .is_opus = writer->setup.format == FORMAT_OPUS,
      .rate = writer->setup.shape.rate,
      .channels = asked.channels,
      .bits = writer->tally.is_lossy ? 0 : 8 * (uint32_t)pcm_sample_bytes(asked.depth),
      .start_s = (double)writer->asked.first_frame / asked.rate,
      .length_s = length_s,
      .cut_s = writer->asked.ends_with_input || writer->asked.keeps_level ? HUGE_VAL : length_s,
      .keeps_level = writer->asked.keeps_level,
  };
}

static bool start(Writer* writer, Error* error) {
  const WriterSetup* const asked = &writer->asked;
  EncoderSetup* const setup = &writer->setup;
  *setup = (EncoderSetup){.format = asked->format,
                          .shape = asked->shape,
                          .original_rate = asked->shape.rate,
                          .quality = asked->has_quality ? asked->quality : FORMAT_DEFAULT_QUALITY,
                          .min_bit_rate = asked->min_bit_rate,
                          .playback = &writer->playback};
  setup->shape.rate = format_stored_rate(asked->format, asked->shape.rate);
  if (!format_check(asked->format, asked->shape, asked->has_quality, &setup->order, error)) {
    return false;
  }
  writer->tally.is_lossy = format_is_lossy(asked->format);
  if (writer->tally.is_lossy) {
    setup->shape.depth = DEPTH_FLOAT;
    playback_init(&writer->playback, asked->shape.channels, setup->order, asked->listener);
  }
  const Destination destination = destination_of(writer);
  if (!metadata_pack(&setup->metadata, asked->metadata, &destination, error) ||
      (setup->shape.rate != asked->shape.rate &&
       !rate_converter_open(&writer->converter, asked->shape.rate, setup->shape.rate,
                            asked->shape.channels, error))) {
    return false;
  }
  writer->encoder = encoder_for(asked->format);
  writer->state = calloc(1, writer->encoder->state_bytes);
  setup->stage = writer->encoder->emit ? calloc(1, sizeof(CodecStage)) : NULL;
  if (!writer->state || (writer->encoder->emit && !setup->stage)) {
    return error_no_memory(error);
  }
  if (setup->stage) {
    setup->stage->encode = writer->encoder->encode;
    setup->stage->emit = writer->encoder->emit;
    setup->stage->state = writer->state;
    setup->stage->channels = asked->shape.channels;
    setup->stage->may_start_thread = !asked->is_recording;
  }
  setup->sink = (asked->holds_back ? sink_open_held : sink_open)(writer->path, error);
  return setup->sink && writer->encoder->open(writer->state, setup, error);
}

Writer* writer_create(const char* path, const WriterSetup* setup, Error* error) {
  Writer* const writer = memory_new(sizeof(*writer));
  if (!writer) {
    error_no_memory(error);
    return NULL;
  }
  writer->path = path;
  writer->asked = *setup;
  if (!start(writer, error)) {
    writer_close(writer);
    return NULL;
  }
  return writer;
}

static bool encode(Writer* writer, const Chunk* chunks, uint32_t frames, Error* error) {
  const void* channels[MAX_CHANNELS] = {0};
  for (uint32_t c = 0; c < writer->setup.shape.channels; ++c) {
    channels[c] = chunks + order_channel(&writer->setup.order, c);
  }
  writer->playback.frames_due += frames;
  return writer->setup.stage ? codec_stage_write(writer->setup.stage, channels, frames, error)
                             : writer->encoder->encode(writer->state, channels, frames, error);
}

static bool convert_and_encode(Writer* writer, const Chunk* channels, uint32_t frames,
                               Error* error) {
  rate_converter_push(&writer->converter, channels, frames);
  while ((frames = rate_converter_pull(&writer->converter)) > 0) {
    if (!encode(writer, writer->converter.output, frames, error)) {
      return false;
    }
  }
  if (writer->converter.failure.status) {
    *error = writer->converter.failure;
    return false;
  }
  return true;
}

/// This uses up the chunks.
static void tell_listener(Writer* writer, uint32_t frames) {
  const AudioShape shape = writer->setup.shape;
  const float* channels[MAX_CHANNELS] = {0};
  for (uint32_t c = 0; c < shape.channels; ++c) {
    pcm_to_floats(&writer->chunks[c], frames, shape.depth);
    channels[c] = writer->chunks[c].floats;
  }
  writer->asked.listener.hear(writer->asked.listener.context, channels, frames);
}

static bool write_chunk(Writer* writer, const float* const* channels, size_t first, uint32_t frames,
                        Error* error) {
  const AudioShape shape = writer->setup.shape;
  // A lossy file has no depth, but players clip it.
  const bool clips = shape.depth != DEPTH_FLOAT || writer->tally.is_lossy;
  for (uint32_t c = 0; c < shape.channels; ++c) {
    uint32_t* const words = writer->chunks[c].words;
    pcm_admit(channels[c] + first, words, frames, clips, &writer->tally);
    pcm_quantise(words, frames, shape.depth, c, writer->asked.first_frame + writer->tally.frames);
  }
  writer->tally.frames += frames;
  if (!(writer->converter.resampler ? convert_and_encode : encode)(writer, writer->chunks, frames,
                                                                   error)) {
    return false;
  }
  if (writer->asked.listener.hear && !writer->tally.is_lossy) {
    tell_listener(writer, frames);
  }
  return true;
}

bool writer_write(Writer* writer, const float* const* channels, size_t frames, Error* error) {
  for (size_t done = 0; done < frames; done += CHUNK_FRAMES) {
    const uint32_t count = (uint32_t)at_most(frames - done, CHUNK_FRAMES);
    if (!write_chunk(writer, channels, done, count, error)) {
      return false;
    }
  }
  return sink_check(writer->setup.sink, error);
}

bool writer_is_unheard(const Writer* writer) {
  return sink_is_unheard(writer->setup.sink);
}

bool writer_drain(Writer* writer, Error* error) {
  if (!writer->is_drained) {
    if ((writer->converter.resampler && !convert_and_encode(writer, NULL, 0, error)) ||
        (writer->setup.stage && !encode(writer, writer->chunks, 0, error)) ||
        (writer->encoder->finish && !writer->encoder->finish(writer->state, error))) {
      return false;
    }
    writer->tally.decoded_peak = (float)playback_finish(&writer->playback);
    writer->is_drained = true;
  }
  return sink_check(writer->setup.sink, error);
}

bool writer_seal(Writer* writer, Error* error) {
  return writer_drain(writer, error) && sink_seal(writer->setup.sink, error);
}

Sink* writer_take_sink(Writer* writer) {
  Sink* const sink = writer->setup.sink;
  writer->setup.sink = NULL;
  return sink;
}

bool writer_finish(Writer* writer, Error* error) {
  return writer_drain(writer, error) && sink_commit(writer->setup.sink, error);
}

// The samples go out before the header that counts them, and an encoder writes only whole frames or
// pages. So the file is sound at any time, up to the size that it had here.
bool writer_checkpoint(Writer* writer, Error* error) {
  Sink* const sink = writer->setup.sink;
  sink_seek(sink, sink_size(sink));
  if (writer->encoder->update_header && !writer->encoder->update_header(writer->state, error)) {
    return false;
  }
  sink_seek(sink, sink_size(sink));
  if (!sink_check(sink, error)) {
    return false;
  }
  writer->checkpoint_frames = writer->tally.frames;
  writer->checkpoint_bytes = sink_size(sink);
  if (writer->tally.frames > 0) {
    atomic_file_keep(sink_file(sink));
  }
  return true;
}

const char* writer_salvage(Writer* writer, uint64_t* frames) {
  AtomicFile* const file = sink_file(writer->setup.sink);
  *frames = file->is_kept ? writer->checkpoint_frames : 0;
  return file->is_kept ? atomic_file_salvage(file, writer->checkpoint_bytes) : NULL;
}

Tally writer_tally(const Writer* writer) {
  return writer->tally;
}

void writer_print_remarks(const Writer* writer) {
  const char* const name = strcmp(writer->path, "-") == 0 ? "standard output" : writer->path;
  const Format format = writer->setup.format;
  const AudioShape asked = writer->asked.shape;
  const AudioShape stored = writer->setup.shape;
  if (!writer->asked.keeps_format && format_belies_path(format, writer->path)) {
    message_print("%s: this is %s, as --format asks, though its name says otherwise", name,
                  format_name(format));
  }
  if (format == FORMAT_MP3 && stored.rate != asked.rate) {
    message_print("%s: resampled to %u Hz, as mp3 has no rate of %u Hz", name, stored.rate,
                  asked.rate);
  }
  if (format == FORMAT_WAV && !sink_can_rewrite(writer->setup.sink) &&
      asked.frames != FRAMES_UNKNOWN && asked.frames != writer->tally.frames) {
    message_print("%s: its header states %" PRIu64 " frames, as was expected, but %" PRIu64
                  " follow; write to a file to have it corrected",
                  name, asked.frames, writer->tally.frames);
  }
  if (sink_file(writer->setup.sink)->has_lost_attributes) {
    message_print("%s: not all of the older file's extended attributes could be kept", name);
  }
  metadata_print_losses(&writer->setup.metadata, name);
}

void writer_close(Writer* writer) {
  if (!writer) {
    return;
  }
  if (writer->setup.stage) {
    codec_stage_close(writer->setup.stage);
  }
  free(writer->setup.stage);
  if (writer->state && writer->encoder->close) {
    writer->encoder->close(writer->state);
  }
  free(writer->state);
  sink_close(writer->setup.sink);
  rate_converter_close(&writer->converter);
  metadata_free_packed(&writer->setup.metadata);
  memory_free(writer);
}
