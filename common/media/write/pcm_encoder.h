// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What the encoder of WAV and its kin can do beyond any other.

#pragma once

#include "base/error.h"

/// Has the header state the frames so far, if it can be written over. `state` is pcm_encoder's.
bool pcm_encoder_update_header(const void* state, Error* error);
