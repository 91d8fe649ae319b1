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
