// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Files through libsndfile, and figures from ffmpeg's frame metadata.

#include "files.h"

#include "levels.h"
#include "pool.h"
#include "signals.h"

#include <sndfile.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void file_write(const char* path, Sound sound, int rate, int channels) {
  SF_INFO info = {
      .samplerate = rate, .channels = channels, .format = SF_FORMAT_WAV | SF_FORMAT_FLOAT};
  SNDFILE* const file = sf_open(path, SFM_WRITE, &info);
  assert_non_null(file);
  float* const samples = pool_array(2 * sound.frames + 1, sizeof(float));
  for (size_t i = 0; i < sound.frames; ++i) {
    samples[(size_t)channels * i + 1] = sound.right[i];
    samples[(size_t)channels * i] = sound.left[i];
  }
  sf_writef_float(file, samples, (sf_count_t)sound.frames);
  sf_close(file);
}

Sound file_read(const char* path) {
  SF_INFO info = {0};
  SNDFILE* const file = sf_open(path, SFM_READ, &info);
  assert_non_null(file);
  const Sound sound = sound_silence((size_t)info.frames);
  float* const samples = pool_array(2 * sound.frames + 1, sizeof(float));
  sf_readf_float(file, samples, info.frames);
  sf_close(file);
  for (size_t i = 0; i < sound.frames; ++i) {
    sound.left[i] = samples[(size_t)info.channels * i];
    sound.right[i] = samples[(size_t)info.channels * (i + 1) - 1];
  }
  return sound;
}

Sound some_music(void) {
  enum { SECONDS = 6, RATE = 44100, FRAMES = SECONDS * RATE };
  static float samples[2][FRAMES];
  static bool is_made = false;
  if (!is_made) {
    const Sound music = sound_scale(signal_fade(signal_music(SECONDS, RATE, 1), 0), 0.5);
    memcpy(samples[0], music.left, sizeof(samples[0]));
    memcpy(samples[1], music.right, sizeof(samples[1]));
    is_made = true;
  }
  return sound_copy((Sound){samples[0], samples[1], FRAMES});
}

double number_after(const char* text, const char* key) {
  assert_says(text, key);
  const char* const index = strstr(text, key);
  return index ? strtod(index + strlen(key), NULL) : (double)NAN;
}

void assert_says(const char* text, const char* phrase) {
  if (!strstr(text, phrase)) {
    fail_msg("wanted \"%s\" in: %s", phrase, text);
  }
}

Opinion ffmpeg_opinion(const char* input) {
  if (shell_run("command -v ffmpeg").status != 0) {
    skip();
  }
  const Outcome outcome = shell_expect_success(
      "ffmpeg -v error %s -af ebur128=peak=true:metadata=1,ametadata=print:file=frames -f null - && "
      "grep -F r128.I= frames | tail -n 1 && grep -F true_peaks_ch frames | sort -t = -k 2 -n | "
      "tail -n 1 | sed 's/.*=/peak=/'",
      input);
  return (Opinion){number_after(outcome.out, "I="), decibels(number_after(outcome.out, "peak="))};
}

Opinion assert_on_target(const char* path, double lufs, double ceiling_db) {
  char input[256];
  snprintf(input, sizeof(input), "-i %s", path);
  const Opinion opinion = ffmpeg_opinion(input);
  check_case("%s", path);
  assert_near(opinion.lufs, lufs, 0.1);
  assert_at_most(opinion.true_peak_db, ceiling_db + 0.02); // Its meter's own error
  return opinion;
}

void assert_limited_to_target(const char* path, const char* options, double lufs) {
  const Outcome outcome = shell_expect_success("oscillade normalize --loudness %g in.wav -o %s %s",
                                               lufs, path, options);
  assert_says(outcome.err, "limiting by 'mastering'");
  const Opinion opinion = assert_on_target(path, lufs, -1);
  assert_at_least(opinion.true_peak_db, -2.0);
  assert_near(number_after(outcome.err, "true peak "), opinion.true_peak_db, 0.15);
}

void assert_names_the_most(const char* path, double margin) {
  shell_write(path, "old");
  const Outcome outcome = shell_run("oscillade normalize -f --loudness -2 -o %s in.wav", path);
  assert_int_equal(outcome.status, STATUS_FAILURE);
  assert_string_equal(shell_run("cat %s", path).out, "old");
  const double most = number_after(outcome.err, "the most that can be had is ");
  shell_expect_success("oscillade normalize -f --loudness %g -o %s in.wav", most, path);
  assert_on_target(path, most, -1);
  assert_int_equal(
      shell_run("oscillade normalize -f --loudness %g -o %s in.wav", most + margin, path).status,
      STATUS_FAILURE);
}
