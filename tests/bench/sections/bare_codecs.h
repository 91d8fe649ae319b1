// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The libraries that the command encodes and resamples with, on their own and with its settings.
// Each goes over a stereo clip `loops` times, from memory to nowhere, and returns its CPU seconds.

#pragma once

#include "sound.h"

enum { BARE_RATE = 44100, BARE_NEW_RATE = 48000 };

double bare_flac(Sound clip, int loops);
double bare_mp3(Sound clip, int loops);
double bare_vorbis(Sound clip, int loops);

/// The clip is taken to be at the new rate, as Opus has no other.
double bare_opus(Sound clip, int loops);
double bare_resampler(Sound clip, int loops);
