// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A picture of an impulse response: its decay over its frequency response.

#pragma once

#include "base/audio_shape.h"
#include "base/error.h"

typedef struct {
  const char* title;
  AudioShape shape;
  const float* channels[2];
  double decay_s; ///< Or NaN
} ResponseView;

bool response_page_write(const char* path, const ResponseView* view, Error* error);
