// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Files to play, and files that were recorded, through libsndfile. What is returned is pooled.

#pragma once

#include "sound.h"

#include <stdint.h>

/// Noise that 16 bits hold exactly, and in which no sample is 0.
Sound takes_noise(size_t frames, uint64_t seed);

/// Writes a WAV file of floats, with a channel for each of `channels`.
void takes_write(const char* path, uint32_t rate, const float* const* channels, size_t count,
                 size_t frames);

void takes_write_stereo(const char* path, uint32_t rate, Sound sound);

/// Fails the test unless the file has that rate and those channels, and decodes with no error. Mono
/// is given in both channels.
Sound takes_read(const char* path, uint32_t rate, uint32_t channels);

/// Without the silence at its ends.
Sound takes_trim(Sound sound);

/// Fails the test unless the two are equal, bit for bit, and not empty.
void takes_assert_same(Sound sound, Sound expected);

void takes_await_bytes(const char* path, size_t size);

/// A private ALSA configuration with two cards of stereo floats at CARD_RATE, called "default" and
/// "second", and one that fails, called "faulty". Card NAME plays into the file NAME.out, and
/// records from NAME.in. They have no clock, so they run many times faster than real time.
void cards_install(void);

enum { CARD_RATE = 44100 };

void cards_set_input(const char* path, Sound sound);
Sound cards_output(const char* path);
