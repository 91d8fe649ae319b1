// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What the sections on the limiters' quality share.

#pragma once

#include "player.h"

enum { MUSIC_RATE = 44100, TAIL_FRAMES = 4096 };

/// Part of one of Frozen Bubble's songs. Exits if it cannot be read.
Sound read_song(const char* title, int start_seconds, size_t frames);

/// In whole blocks. A second of silence first lets a peer's controls glide to their settings.
Sound through(const Candidate* candidate, double rate, Sound in);

/// ffmpeg's psychoacoustic clipper, 2 dB over a ceiling of -1 dB, at MUSIC_RATE. `ns`, unless it is
/// NULL, gets its CPU time for a frame, without that of ffmpeg itself. It works in the scratch
/// folder.
Sound through_apsyclip(Sound in, double* ns);

/// Times the masked style on the songs, beside its peers, and in its slowest block.
void add_masked_cost(const Sound* songs, size_t count);

/// In microseconds, for blocks of 64 frames, with those of the start.
double slowest_block_us(const Candidate* candidate, double rate, Sound input);
