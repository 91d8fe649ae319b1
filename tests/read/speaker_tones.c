// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "speaker_tones.h"

#include "pool.h"

#include <stdio.h>

#define LEVEL 0.2

Row row_of(const char* names) {
  Row row = {0};
  char name[8];
  for (int used = 0; sscanf(names, "%7s%n", name, &used) == 1; names += used) {
    row.of[row.count++] = speaker_named(name);
  }
  return row;
}

Row row_in(AudioShape shape) {
  Row row = {.count = shape.channels};
  for (uint32_t c = 0; c < shape.channels; ++c) {
    row.of[c] = shape_speaker(shape, c);
  }
  return row;
}

/// Lossy codecs keep only the bass of the LFE.
static int hertz_of(Speaker speaker) {
  return speaker == SPEAKER_LFE ? 60 : 300 + 100 * (int)speaker;
}

static float tone(Speaker speaker, size_t frame) {
  return (float)(LEVEL * sin(2.0 * M_PI * hertz_of(speaker) * (double)frame / RATE));
}

void assert_tones(Samples samples, Row row, double tolerance) {
  assert_at_least(samples.count, row.count * FRAMES);
  for (size_t c = 0; c < row.count; ++c) {
    double sum = 0.0;
    for (size_t i = 0; i < FRAMES; ++i) {
      sum += (double)(samples.values[i * row.count + c] * tone(row.of[c], i));
    }
    assert_near(2.0 * sum / FRAMES / LEVEL, LEVEL, tolerance * LEVEL);
  }
}

AudioShape assert_read_in_place(const char* path, Row stored, double tolerance) {
  const Reading reading = inputs_read(path, false, (ReaderOptions){0});
  assert_says(&reading.error, NULL);
  assert_int_equal(reading.shape.channels, stored.count);
  for (size_t c = 0; c < stored.count; ++c) {
    assert_true(shape_channel(reading.shape, stored.of[c]) >= 0);
  }
  assert_tones(reading.samples, row_in(reading.shape), tolerance);
  return reading.shape;
}

void make_tones(Row row, const char* layout, const char* outputs) {
  char terms[512] = "";
  for (size_t c = 0, used = 0; c < row.count; ++c) {
    used += (size_t)snprintf(terms + used, sizeof(terms) - used, "%s%g*sin(2*PI*%d*t)",
                             c > 0 ? "|" : "", LEVEL, hertz_of(row.of[c]));
  }
  inputs_make("ff -f lavfi -i 'aevalsrc=%s:c=%s:s=%d:d=0.25' %s", terms, layout, RATE, outputs);
}

typedef struct {
  Samples samples;
  size_t channels;
} Heard;

static void hear(void* context, const float* const* channels, size_t frames) {
  Heard* const heard = context;
  for (size_t i = 0; i < frames * heard->channels; ++i) {
    heard->samples.values[heard->samples.count++] =
        channels[i % heard->channels][i / heard->channels];
  }
}

bool write_tones(const char* path, WriterSetup setup, Error* error) {
  const Row row = row_in(setup.shape);
  const float* channels[MAX_CHANNELS];
  for (size_t c = 0; c < row.count; ++c) {
    float* const samples = pool_array(FRAMES, sizeof(float));
    for (size_t i = 0; i < FRAMES; ++i) {
      samples[i] = tone(row.of[c], i);
    }
    channels[c] = samples;
  }
  Heard heard = {{pool_array((size_t)row.count * FRAMES, sizeof(float)), 0}, row.count};
  setup.listener = (WriterListener){hear, &heard};
  Writer* const writer = writer_create(path, &setup, error);
  const bool is_written =
      writer && writer_write(writer, channels, FRAMES, error) && writer_finish(writer, error);
  writer_close(writer);
  if (is_written) {
    assert_tones(heard.samples, row, CLOSELY);
  }
  return is_written;
}

WriterSetup setup_for(Format format, uint32_t channels, uint32_t layout) {
  return (WriterSetup){.format = format, .shape = {RATE, channels, DEPTH_24, FRAMES, layout}};
}

void assert_copy_is_in_place(const char* path, WriterSetup setup) {
  Error error = {0};
  Reader* const reader = reader_open(path, (ReaderOptions){0}, &error);
  assert_non_null(reader);
  setup.metadata = reader_metadata(reader);
  assert_true(write_tones("copy", setup, &error));
  reader_close(reader);
  assert_read_in_place("copy", row_in(setup.shape), CLOSELY);
}
