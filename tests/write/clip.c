// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Makes, compares, writes and reads clips.

#include "clip.h"

#include "child.h"
#include "levels.h"
#include "pool.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/// The witness reads no further, as a stream may state any length.
enum { MAX_WITNESS_FRAMES = 1 << 20 };

static float* new_samples(size_t count) {
  return pool_array(count, sizeof(float));
}

static float* moved_samples(const float* samples, size_t count, size_t room) {
  return memcpy(new_samples(room), samples, count * sizeof(float));
}

Clip clip_silence(uint32_t rate, uint32_t channels, Depth depth, size_t frames) {
  return (Clip){
      {rate, channels, depth, frames, 0}, frames, new_samples(frames), new_samples(frames)};
}

Clip clip_tones(uint32_t rate, uint32_t channels, Depth depth, size_t frames, double amplitude) {
  const Clip clip = clip_silence(rate, channels, depth, frames);
  for (size_t i = 0; i < frames; ++i) {
    const double turn = 2.0 * M_PI * (double)i / rate;
    clip.left[i] = (float)(amplitude * sin(997.0 * turn));
    clip.right[i] = channels == 2 ? (float)(amplitude * sin(1499.0 * turn)) : clip.left[i];
  }
  return clip;
}

double clip_difference(Clip a, Clip b) {
  assert_int_equal(a.shape.rate, b.shape.rate);
  assert_int_equal(a.shape.channels, b.shape.channels);
  assert_int_equal(a.frames, b.frames);
  return worse(largest_difference(a.left, b.left, a.frames),
               largest_difference(a.right, b.right, a.frames));
}

Writer* clip_writer(const char* path, Format format, AudioShape shape, Error* error) {
  return writer_create(path, &(WriterSetup){.format = format, .shape = shape}, error);
}

bool clip_write(Clip clip, const char* path, Format format, size_t block, Tally* tally,
                Error* error) {
  Writer* const writer = clip_writer(path, format, clip.shape, error);
  bool is_good = writer != NULL;
  for (size_t done = 0; is_good && done < clip.frames; done += block) {
    const size_t count = clip.frames - done < block ? clip.frames - done : block;
    is_good = writer_write(writer, (const float* const[]){clip.left + done, clip.right + done},
                           count, error);
  }
  is_good = is_good && writer_finish(writer, error);
  if (is_good && tally) {
    *tally = writer_tally(writer);
  }
  writer_close(writer);
  return is_good;
}

bool clip_read(const char* path, uint32_t rate, size_t block, Clip* clip, Error* error) {
  Reader* const reader = reader_open(path, (ReaderOptions){.rate = rate}, error);
  if (!reader) {
    return false;
  }
  size_t room = block;
  *clip = (Clip){reader_shape(reader), 0, new_samples(room), new_samples(room)};
  bool is_good = true;
  for (size_t got = block; is_good && got == block; clip->frames += got) {
    if (clip->frames == room) {
      room *= 2;
      clip->left = moved_samples(clip->left, clip->frames, room);
      clip->right = moved_samples(clip->right, clip->frames, room);
    }
    is_good =
        reader_read(reader, (float* const[]){clip->left + clip->frames, clip->right + clip->frames},
                    2, block, &got, error);
  }
  reader_close(reader);
  return is_good;
}

void clip_witness_write(Clip clip, const char* path, int sndfile_format) {
  SF_INFO info = {.samplerate = (int)clip.shape.rate,
                  .channels = (int)clip.shape.channels,
                  .format = sndfile_format};
  SNDFILE* const file = sf_open(path, SFM_WRITE, &info);
  assert_non_null(file);
  const size_t channels = clip.shape.channels;
  float* const samples = new_samples(channels * clip.frames);
  for (size_t i = 0; i < clip.frames; ++i) {
    samples[i * channels + channels - 1] = clip.right[i];
    samples[i * channels] = clip.left[i];
  }
  assert_int_equal(sf_writef_float(file, samples, (sf_count_t)clip.frames), clip.frames);
  sf_close(file);
}

Clip clip_witness_read(const char* path, SF_INFO* info) {
  SNDFILE* const file = sf_open(path, SFM_READ, info);
  assert_non_null(file);
  const size_t channels = (size_t)info->channels;
  const sf_count_t room = info->frames < MAX_WITNESS_FRAMES ? info->frames : MAX_WITNESS_FRAMES;
  float* const samples = new_samples(channels * (size_t)room);
  const size_t frames = (size_t)sf_readf_float(file, samples, room);
  sf_close(file);

  const Clip clip =
      clip_silence((uint32_t)info->samplerate, (uint32_t)channels, DEPTH_FLOAT, frames);
  for (size_t i = 0; i < frames; ++i) {
    clip.left[i] = samples[i * channels];
    clip.right[i] = samples[i * channels + channels - 1];
  }
  return clip;
}

pid_t clip_pipe(const char* from, const char* to) {
  unlink("pipe");
  assert_int_equal(mkfifo("pipe", 0600), 0);
  const pid_t child = child_fork();
  if (child == 0) {
    const int in = open(from, O_RDONLY);
    const int out = open(to, O_WRONLY | O_CREAT | O_TRUNC, 0600);
    char bytes[1021]; // A prime, so that frames and headers arrive in pieces.
    ssize_t size = 0;
    while ((size = read(in, bytes, sizeof(bytes))) > 0 && write(out, bytes, (size_t)size) == size) {
    }
    _exit(size == 0 ? EXIT_SUCCESS : EXIT_FAILURE);
  }
  return child;
}
