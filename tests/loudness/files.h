// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Audio files for the command, and ffmpeg's opinion of what the command makes of them.

#pragma once

#include "shell.h"

typedef struct {
  double lufs;
  double true_peak_db;
} Opinion;

/// As floats. One channel takes the left side.
void file_write(const char* path, Sound sound, int rate, int channels);

/// Both sides are alike for a mono file.
Sound file_read(const char* path);

/// Six seconds at 44.1 kHz, that peak at -6 dBFS.
Sound some_music(void);

/// By its ebur128 filter. `input` is ffmpeg's options for it. Skips the test if there is no ffmpeg.
Opinion ffmpeg_opinion(const char* input);

/// Fails the test unless ffmpeg finds the file at that loudness, and under that ceiling.
Opinion assert_on_target(const char* path, double lufs, double ceiling_db);

/// Normalizes in.wav to `path`, which must take limiting and come out on target, near the ceiling.
void assert_limited_to_target(const char* path, const char* options, double lufs);

/// Normalizes in.wav out of reach. The figure that it names must be met, and not `margin` more.
void assert_names_the_most(const char* path, double margin);

/// The number after the first `key` in `text`.
double number_after(const char* text, const char* key);

void assert_says(const char* text, const char* phrase);
