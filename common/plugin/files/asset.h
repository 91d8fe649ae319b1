// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What a plugin makes of its file, and how.

#pragma once

#include "dsp/simd/cpu.h"
#include "plugin/files/summary.h"

#include <stdbool.h>
#include <stddef.h>

enum {
  FILE_PATH_BYTES = 4096,
  FILE_CAUSE_BYTES = 640,
  FILE_SETTINGS_BYTES = 32,
};

/// The first member of whatever a plugin plays from: a response, or a sequence with its player.
typedef struct Asset {
  struct Asset* next_retired;
} Asset;

typedef struct AssetRequest {
  const char* path;  ///< A regular file. NULL asks for what plays when there is none
  const void* bytes; ///< The file's content, for a type that embeds it; then `path` may be gone
  size_t size;
  bool is_missing; ///< With no path: asks for silence, in place of a file that is gone
  double rate;
  CpuPath cpu_path;
  const void* settings; ///< The last given to file_loader_configure(), or NULL before the first

  /// Logs something that does not stop the file from playing.
  void (*warn)(const struct AssetRequest* request, const char* text);
  const void* logger;

  FileSummary* summary; ///< Zeroed, for a build from a file to fill
} AssetRequest;

/// Neither function is called in the audio thread, nor twice at once for one instance.
typedef struct {
  /// If not 0, the file's content is saved with the state, and a larger file is refused.
  size_t max_embedded_bytes;

  /// On failure it returns NULL, and words the cause to follow "PATH: ".
  Asset* (*build)(const AssetRequest* request, char cause[FILE_CAUSE_BYTES]);
  void (*destroy)(Asset* asset);
} AssetType;
