// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The file formats that the command writes.

#pragma once

#include "base/audio_shape.h"
#include "base/error.h"
#include "media/container/channel_order.h"
#include "media/container/container.h"

#include <stdbool.h>

enum { FORMAT_DEFAULT_QUALITY = 6, FORMAT_MAX_QUALITY = 10 };

typedef enum {
  FORMAT_WAV,
  FORMAT_FLAC,
  FORMAT_OGG,
  FORMAT_AIFF,
  FORMAT_CAF,
  FORMAT_W64,
  FORMAT_OPUS,
  FORMAT_MP3,
  FORMAT_RAW,
} Format;

/// Finds the format called `name` or, if that is NULL, the format of the extension of `path`.
/// Standard output, pipes and devices with no extension get WAV.
bool format_choose(const char* name, const char* path, Format* format, Error* error);

/// It is also the usual extension.
const char* format_name(Format format);

/// Whether `path` ends in the extension of another format.
bool format_belies_path(Format format, const char* path);

Container format_container(Format format);

/// `depth`, or the nearest that the format holds. For a depth that the user did not ask for.
Depth format_nearest_depth(Format format, Depth depth);

/// Fails unless the format holds the shape's depth and layout, and takes a quality if one is
/// chosen. `order` is set to that in which it stores the channels.
bool format_check(Format format, AudioShape shape, bool has_quality, ChannelOrder* order,
                  Error* error);

bool format_is_lossy(Format format);

/// The rate at which audio of `rate` is stored and decoded. The writer resamples if they differ.
uint32_t format_stored_rate(Format format, uint32_t rate);
