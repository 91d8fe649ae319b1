// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Reads an impulse response from an audio file. Not real-time safe.

#pragma once

#include "dsp/convolver/response.h"
#include "plugin/files/asset.h"

/// The request's file at `rate`, to be given to memory_free(); or NULL, and the cause.
Response* response_file_read(const AssetRequest* request, char cause[FILE_CAUSE_BYTES]);
