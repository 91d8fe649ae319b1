// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Each speaker has a tone of its own, by which it is known wherever a file stores it.

#pragma once

#include "clip.h"
#include "inputs.h"

enum { RATE = 48000, FRAMES = RATE / 4 };

// How far a level may stray. Left to itself, as by ffmpeg, libvorbis codes the LFE only roughly.
#define CLOSELY 0.05
#define ROUGHLY 0.3

/// The speaker of each channel.
typedef struct {
  uint32_t count;
  Speaker of[MAX_CHANNELS];
} Row;

/// From names such as "L R C".
Row row_of(const char* names);

Row row_in(AudioShape shape);

void assert_tones(Samples samples, Row row, double tolerance);

/// Returns the shape that the reader gives.
AudioShape assert_read_in_place(const char* path, Row stored, double tolerance);

/// Has ffmpeg write the tones, in that order, to the outputs.
void make_tones(Row row, const char* layout, const char* outputs);

/// What the listener hears must be in place too.
bool write_tones(const char* path, WriterSetup setup, Error* error);

WriterSetup setup_for(Format format, uint32_t channels, uint32_t layout);

/// The input's own name for its layout must not come along with its metadata.
void assert_copy_is_in_place(const char* path, WriterSetup setup);
