// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Gathers a measurement: what was played, from a chain or a file, and its recording, from a file or
// a sound device.

#pragma once

#include "impulse/impulse.h"
#include "render/renderer.h"

/// Starts as `{0}`.
typedef struct {
  Measurement measurement;
  char name[1024];   ///< Of the recording, as a message begins with it
  uint32_t channels; ///< Of the recording
  bool hides_delay;  ///< Whether playing and recording began at unrelated times
  Renderer renderer;
  Input recording;
  Input reference;
} Take;

/// The renderer must be open, unless there is a reference. The take is to be closed even on
/// failure. Afterwards standard output is free of the plugins' prints.
bool take_gather(Take* take, const Options* options, Error* error);

void take_print_remarks(const Take* take);

void take_close(Take* take);
