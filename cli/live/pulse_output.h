// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A stream to PulseAudio, or to PipeWire in its place, fed from the main thread. It has no input.

#pragma once

#include "live/output.h"

/// `name` is what mixers show; NULL gives "oscillade".
Output* pulse_output_open(const char* name, Error* error);
