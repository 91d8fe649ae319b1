// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Joins the layers of this folder. From the input up:
//
//   byte_source   the bytes of a file or a pipe
//   framing/      finds the headers, chunks, frames and gaps in them
//   codecs/       decode one stream each
//   decoder       finds each stream in turn, and a codec for it
//   converter     brings the streams to one rate and one number of channels
//   audio_input   finds the length, and seeks
//   reader        adds ffmpeg and the metadata

#include "media/read/audio_input.h"

#include "base/counts.h"

#include <inttypes.h>
#include <math.h>

/// Goes through a file for its true length, and for a shape that loses nothing of any stream.
static bool measure(AudioInput* input, AudioShape* shape, Duration* duration, Error* error) {
  Decoder counter;
  const Stream* const stream = &counter.stream;
  bool is_good = decoder_open(&counter, input->decoder.setup, &input->source, true, error);
  DecodedBlock block = {0};
  while (is_good && (is_good = decoder_read(&counter, &block, error)) && block.frames > 0) {
    duration_add(duration, stream->shape.rate, block.frames);
    input->is_joined |= stream->is_later || stream->shape.rate != shape->rate;
    shape->rate = stream->shape.rate > shape->rate ? stream->shape.rate : shape->rate;
    shape->depth = stream->shape.depth > shape->depth ? stream->shape.depth : shape->depth;
    input->kind.codec = stream->kind.codec == input->kind.codec ? stream->kind.codec : SOURCE_OTHER;
    input->kind.has_doubles |= stream->kind.has_doubles;
    if (shape->channels == 1 && stream->shape.channels == 2) {
      shape->channels = 2;
    }
  }
  input->kind.has_other_streams |= stream->kind.has_other_streams;
  if (stream->time_s > 0.0) {
    input->kind.bit_rate = (uint32_t)fmin(8.0 * (double)stream->coded_bytes / stream->time_s, 1e9);
  }
  input->foreseen = stream->warnings;
  decoder_close(&counter);
  return is_good;
}

bool audio_input_open(AudioInput* input, DecoderSetup setup, uint32_t rate, bool skips_length,
                      Error* error) {
  if (!byte_source_open(&input->source, setup.path, error) ||
      !decoder_open(&input->decoder, setup, &input->source, false, error)) {
    return false;
  }
  AudioShape shape = input->decoder.stream.shape;
  shape.layout = shape.channels > 2 ? input->decoder.stream.order.layout : 0;
  input->kind = input->decoder.stream.kind;
  // Only with ffmpeg can counting cost as much as decoding.
  const bool is_measured =
      !byte_source_is_pipe(&input->source) && !(skips_length && input->decoder.uses_last_resort);
  Duration duration = {.rate = shape.rate, .frames = is_measured ? 0 : shape.frames};
  if (is_measured && !measure(input, &shape, &duration, error)) {
    return false;
  }
  shape.rate = rate ? rate : shape.rate;
  if (is_measured || shape.frames != FRAMES_UNKNOWN) {
    shape.frames = duration_in_frames(&duration, shape.rate);
  }
  input->converter = (Converter){.decoder = &input->decoder, .shape = shape};
  return converter_start(&input->converter, error);
}

static bool restart(AudioInput* input, Error* error) {
  converter_close(&input->converter);
  decoder_close(&input->decoder);
  input->converter = (Converter){.decoder = &input->decoder, .shape = input->converter.shape};
  const bool has_rounded = input->decoder.stream.has_rounded;
  const bool is_open =
      decoder_open(&input->decoder, input->decoder.setup, &input->source, false, error);
  input->decoder.stream.has_rounded |= has_rounded;
  return is_open && converter_start(&input->converter, error);
}

bool audio_input_seek(AudioInput* input, uint64_t frame, Error* error) {
  Converter* const converter = &input->converter;
  const uint64_t given = converter->frames_given;
  const bool is_pipe = byte_source_is_pipe(&input->source);
  if (is_pipe && frame < given) {
    return error_fail(error, "cannot go back in '%s', as it is a pipe", input->decoder.stream.path);
  }
  const bool is_near = frame >= given && frame - given < converter->shape.rate;
  const bool skips = !is_near && !is_pipe && !input->is_joined && input->foreseen.count == 0;
  if (given > 0 && (skips || frame < given) && !restart(input, error)) {
    return false;
  }
  if (skips) {
    converter_skip_toward(converter,
                          frame < converter->shape.frames ? frame : converter->shape.frames);
  }
  return converter_read(converter, NULL, at_most(frame - converter->frames_given, SIZE_MAX),
                        &(size_t){0}, error);
}

void audio_input_describe_warnings(const AudioInput* input, Error* warning) {
  const Warnings* const met = &input->decoder.stream.warnings;
  const Warnings* const warnings = met->count >= input->foreseen.count ? met : &input->foreseen;
  if (warnings->count > 0) {
    *warning = warnings->first;
  }
  if (warnings->count > 1) {
    error_append(warning, " (and %" PRIu64 " more fault%s)", warnings->count - 1,
                 warnings->count > 2 ? "s" : "");
  }
}

void audio_input_close(AudioInput* input) {
  converter_close(&input->converter);
  decoder_close(&input->decoder);
  byte_source_close(&input->source);
}
