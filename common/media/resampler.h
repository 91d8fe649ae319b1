// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// libsoxr at its very high quality, with linear phase. The filter's delay is taken out, so the
// output lines up with the input. Not real-time safe.

#pragma once

#include "base/error.h"
#include "media/speakers.h"

#include <stdint.h>

typedef struct Resampler Resampler;

/// The output is multiplied by `gain`.
Resampler* resampler_new(uint32_t from_rate, uint32_t to_rate, uint32_t channels, double gain,
                         Error* error);

/// Takes all `frames` of each channel, which may be 0, and gives up to `room` frames. What does not
/// fit waits for the next call. At the end, an `input` of NULL stands for as much silence as fills
/// the room, so the caller chooses the length.
bool resampler_process(Resampler* resampler, const float* const* input, size_t frames,
                       float* const* output, size_t room, size_t* given, Error* error);

/// Accepts NULL.
void resampler_delete(Resampler* resampler);
