// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The WAV files that go into and come out of other hosts, and the tones in them.

#pragma once

#include "sound.h"

enum { RATE = 48000 };

/// Of a file at RATE. A mono file gives the left side alone.
Sound wav_read(const char* path);
void wav_write(const char* path, Sound sound);

/// 997 Hz on the left and 1499 Hz on the right.
Sound two_tones(size_t frames, double amplitude);

/// Fails unless the samples are that sine, with THD+N under -120 dB.
void assert_pure_tone(const float* samples, size_t frames, double hz, double level_db);
