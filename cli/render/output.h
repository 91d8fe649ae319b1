// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What a render writes: the audio file, and with --plot its picture.

#pragma once

#include "media/write/writer.h"
#include "plot/plot.h"
#include "render/renderer.h"
#include "replace/comparison.h"
#include "replace/replace.h"

/// Starts as output_new() gives it.
typedef struct {
  OutputTarget audio;
  OutputTarget picture;
  bool keeps_format; ///< Whether the format is the input's own, in place
  WriterSetup setup;
  bool is_compared; ///< Whether `comparison` is in use
  Comparison comparison;
  Writer* writer;
  Plot* plot; ///< NULL without --plot.
  const Renderer* renderer;
  bool has_plugins;
} Output;

/// Notes the files that are there, so it comes first in a command.
Output output_new(const Options* options, Replacer by);

/// A part of output_choose(), for a picture with no audio.
bool output_check_plot_path(const Options* options, Error* error);

/// Chooses the format, and checks the outputs' names. It changes no file.
bool output_choose(Output* output, const Options* options, Format* format, Error* error);

/// The setup for a renderer that has been started.
WriterSetup output_setup(const Options* options, Format format, const Renderer* renderer);

/// The output must not move from here on, and is to be closed even on failure.
bool output_open(Output* output, const Options* options, const Renderer* renderer,
                 const WriterSetup* setup, Error* error);

bool output_write(Output* output, Block block, Error* error);

/// What the run so far tells of the output.
Replacement output_replacement(const Output* output);

/// Ends the audio, and asks whether the files may be put in place.
bool output_seal(Output* output, Error* error);

/// Seals the files, and puts them in place.
bool output_finish(Output* output, Error* error);

/// Without output_finish() before it, this leaves the paths as they were. It can be opened again.
void output_close(Output* output);

/// Whether an output would be the file `other`, which may be NULL, or "-" for `standard_fd`.
bool output_is_same_file(const char* path, const char* other, int standard_fd);
