// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What a render writes: the audio file, and with --plot its picture.

#pragma once

#include "media/write/writer.h"
#include "plot/plot.h"
#include "render/renderer.h"

/// Starts as `{0}`.
typedef struct {
  Writer* writer;
  Plot* plot; ///< NULL without --plot.
  const Renderer* renderer;
  bool has_plugins;
} Output;

/// Chooses the format, and checks the outputs' names. It touches no file.
bool output_choose(const Options* options, Format* format, Error* error);

/// The setup for a renderer that has been started.
WriterSetup output_setup(const Options* options, Format format, const Renderer* renderer);

/// The output is to be closed even on failure.
bool output_open(Output* output, const Options* options, const Renderer* renderer,
                 const WriterSetup* setup, Error* error);

bool output_write(Output* output, Block block, Error* error);

bool renderer_check_harmless(const Renderer* renderer, Error* error);

/// Puts the files in place.
bool output_finish(Output* output, Error* error);

/// Without output_finish() before it, this leaves the paths as they were.
void output_close(Output* output);
