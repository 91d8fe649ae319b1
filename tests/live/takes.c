// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Interleaves and parts the channels of audio files, and of ALSA's raw ones.

#include "takes.h"

#include "child.h"
#include "pool.h"
#include "scratch.h"
#include "signals.h"

#include <sndfile.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

Sound takes_noise(size_t frames, uint64_t seed) {
  const Sound sound = signal_noise(frames, 0.05, seed);
  for (size_t i = 0; i < frames; ++i) {
    sound.left[i] = (2.0f * floorf(sound.left[i] * 0x1p14f) + 1.0f) * 0x1p-15f;
    sound.right[i] = (2.0f * floorf(sound.right[i] * 0x1p14f) + 1.0f) * 0x1p-15f;
  }
  return sound;
}

static float* interleave(const float* const* channels, size_t count, size_t frames) {
  float* const samples = pool_array(count * frames, sizeof(float));
  for (size_t i = 0; i < count * frames; ++i) {
    samples[i] = channels[i % count][i / count];
  }
  return samples;
}

static Sound part_channels(const float* samples, size_t channels, size_t frames) {
  const Sound sound = sound_silence(frames);
  for (size_t i = 0; i < frames; ++i) {
    sound.left[i] = samples[i * channels];
    sound.right[i] = samples[i * channels + channels - 1];
  }
  return sound;
}

void takes_write(const char* path, uint32_t rate, const float* const* channels, size_t count,
                 size_t frames) {
  SF_INFO info = {
      .samplerate = (int)rate, .channels = (int)count, .format = SF_FORMAT_WAV | SF_FORMAT_FLOAT};
  SNDFILE* const file = sf_open(path, SFM_WRITE, &info);
  assert_non_null(file);
  sf_writef_float(file, interleave(channels, count, frames), (sf_count_t)frames);
  assert_int_equal(sf_close(file), 0);
}

void takes_write_stereo(const char* path, uint32_t rate, Sound sound) {
  takes_write(path, rate, (const float*[]){sound.left, sound.right}, 2, sound.frames);
}

// A FLAC or Ogg file that was cut short does not state its length.
Sound takes_read(const char* path, uint32_t rate, uint32_t channels) {
  enum { MAX_FRAMES = 1 << 21 };
  SF_INFO info = {0};
  SNDFILE* const file = sf_open(path, SFM_READ, &info);
  if (!file) {
    fail_msg("%s: %s", path, sf_strerror(NULL));
  }
  assert_int_equal(info.samplerate, rate);
  assert_int_equal(info.channels, channels);
  const sf_count_t room = info.frames < SF_COUNT_MAX ? info.frames : MAX_FRAMES;
  float* const samples = pool_array((size_t)room * channels + 1, sizeof(float));
  const sf_count_t frames = sf_readf_float(file, samples, room);
  assert_int_equal(sf_error(file), 0);
  sf_close(file);
  return part_channels(samples, channels, (size_t)frames);
}

Sound takes_trim(Sound sound) {
  size_t first = 0;
  size_t end = sound.frames;
  while (first < end && sound.left[first] == 0.0f && sound.right[first] == 0.0f) {
    ++first;
  }
  while (first < end && sound.left[end - 1] == 0.0f && sound.right[end - 1] == 0.0f) {
    --end;
  }
  return sound_part(sound, first, end - first);
}

void takes_assert_same(Sound sound, Sound expected) {
  assert_at_least(sound.frames, 1);
  assert_int_equal(sound.frames, expected.frames);
  assert_true(memcmp(sound.left, expected.left, sound.frames * sizeof(float)) == 0);
  assert_true(memcmp(sound.right, expected.right, sound.frames * sizeof(float)) == 0);
}

void takes_await_bytes(const char* path, size_t size) {
  struct stat status = {0};
  AWAIT(stat(path, &status) == 0 && (size_t)status.st_size >= size);
}

#define FILE_PCM(name) "{ type file slave.pcm { type null } file \"" name "\" "
#define CARD(name)                                                                                 \
  "pcm." name " { type asym playback.pcm " FILE_PCM(name ".out") "} capture.pcm " FILE_PCM(        \
      "/dev/null") "infile \"" name ".in\" } }\n"

void cards_install(void) {
  // ALSA complains of the last, which is not there.
  static const char text[] = CARD("default")
      CARD("second") "pcm.faulty " FILE_PCM("/dev/full") "}\n"
                                                         "pcm.unplugged { type hw card 31 }\n";
  scratch_write("alsa.conf", text, strlen(text));
  scratch_write("default.in", "", 0);
  scratch_write("second.in", "", 0);
}

void cards_set_input(const char* path, Sound sound) {
  const float* const channels[] = {sound.left, sound.right};
  scratch_write(path, interleave(channels, 2, sound.frames), 2 * sound.frames * sizeof(float));
}

Sound cards_output(const char* path) {
  const Contents file = scratch_read(path);
  return part_channels(pool_keep(file.bytes, free), 2, file.size / (2 * sizeof(float)));
}
