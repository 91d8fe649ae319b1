// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Writes sequences or impulse responses, and things that are neither.

#include "sample_files.h"

#include "random.h"
#include "scratch.h"
#include "under_test.h"

#include <arpa/inet.h>
#include <string.h>
#include <sys/stat.h>

const BadSample bad_samples[BAD_SAMPLE_COUNT] = {
    {"nowhere", "missing"}, {"folder", "is a folder"}, {"pipe", "regular"},
    {"empty", ""},          {"garbage", ""},           {"/dev/zero", "regular"},
};

static void write_sequence(const char* path, bool heavy) {
  const char* const text = heavy ? "-q 3600\n"
                                   "a: 150+4/60 70/50 mix/40 mixpulse:3/50 bspin:300+1/1\n"
                                   "b: 150+4/60 70/50 mix/40 mixspin:900+2/50\n"
                                   "0:00 a ->\n12:00 b ->\n"
                                 : "-i 220+6/20 mix/50\n";
  scratch_write(path, text, strlen(text));
}

/// A stereo impulse response in a Sun audio file: a direct sound, then decaying noise.
static void write_response(const char* path, bool heavy) {
  enum { HEADER_WORDS = 6, MAX_FRAMES = 12000, FLOATS = 6 };
  const uint32_t frames = heavy ? MAX_FRAMES : 300;
  static uint32_t words[HEADER_WORDS + 2 * MAX_FRAMES];
  memcpy(words,
         (const uint32_t[]){0x2E736E64, 4 * HEADER_WORDS, 8 * frames, FLOATS, heavy ? 44100 : 48000,
                            2},
         sizeof(uint32_t[HEADER_WORDS]));
  Dice dice = {frames};
  for (uint32_t i = 0; i < 2 * frames; ++i) {
    const float sample =
        i < 2 ? 0.5f : dice_sample(&dice, 0.01f * expf(-3.0f * (float)i / (float)frames));
    memcpy(&words[HEADER_WORDS + i], &sample, sizeof(sample));
  }
  for (uint32_t i = 0; i < HEADER_WORDS + 2 * frames; ++i) {
    words[i] = htonl(words[i]);
  }
  scratch_write(path, words, (HEADER_WORDS + 2 * (size_t)frames) * sizeof(*words));
}

void sample_files_write_as(const char* sample, const char* path) {
  (under_test.is_generator ? write_sequence : write_response)(path,
                                                              strcmp(sample, SAMPLE_HEAVY) == 0);
}

void sample_files_write(void) {
  static const char garbage[] = "\x7F\0\1\2\0\0\3 neither text nor sound";
  sample_files_write_as(SAMPLE_PLAIN, SAMPLE_PLAIN);
  sample_files_write_as(SAMPLE_HEAVY, SAMPLE_HEAVY);
  assert_int_equal(mkdir("folder", 0700), 0);
  assert_int_equal(mkfifo("pipe", 0600), 0);
  scratch_write("empty", "", 0);
  scratch_write("garbage", garbage, sizeof(garbage));
}
