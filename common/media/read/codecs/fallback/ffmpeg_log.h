// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What ffmpeg's log tells of an input. Its status alone is 0 for most that is cut or damaged.

#pragma once

#include "base/audio_shape.h"

#include <stdbool.h>

/// Starts zeroed.
typedef struct {
  bool is_in_input; ///< Whether the lines are those that describe it.
  bool is_recognised;
  unsigned audio_tracks;
  unsigned tracks; ///< Of any kind but cover art.
  bool has_video;
  Depth depth;       ///< The greatest of the tracks'.
  double duration_s; ///< As the header states it, or 0.
  bool is_duration_a_guess;
  bool has_changed; ///< In its rate or its channels.
  char layout[64];  ///< The rate and the channels, as its filters first got them.
  char refused[32]; ///< The name of a format that is not allowed.
  char fault[256];  ///< The first line that speaks of one.
} FfmpegLog;

/// `context` is the FfmpegLog.
void ffmpeg_log_take_line(void* context, const char* line);
