// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Which file was chosen and which one plays, and the building of assets from them. Nothing here is
// for the audio thread, or for two threads at once.

#pragma once

#include "plugin/base/host.h"
#include "plugin/files/asset.h"

typedef struct {
  char path[FILE_PATH_BYTES];                     ///< As last chosen, or empty
  char error[FILE_PATH_BYTES + FILE_CAUSE_BYTES]; ///< Why it does not play, or empty
  FileSummary summary;                            ///< Of the file that plays
} FileStatus;

/// What a project keeps. The paths are absolute, or empty.
typedef struct {
  const char* chosen;
  const char* playing; ///< Another, if the chosen file has failed
  const void* content; ///< Of the file that plays, if the type embeds it; or NULL
  size_t content_size;
} SavedFiles;

typedef struct {
  const AssetType* type;
  double rate;
  CpuPath cpu_path;
  HostServices host;
  const void* settings; ///< Or NULL

  FileStatus status;
  char playing[FILE_PATH_BYTES]; ///< The file behind the newest asset, or empty
  void* content;                 ///< Its bytes if the type embeds them, or NULL
  size_t content_size;
  Asset* built; ///< The newest asset, until the caller takes it away
} FileStore;

void file_store_free(FileStore* store);

static inline bool file_store_plays_file(const FileStore* store) {
  return store->playing[0] || store->content;
}

/// Notes `path` as the chosen file, and builds from it: from `content` if that is not NULL, or else
/// from the disk. With neither a path nor content, it builds what plays when there is no file.
/// A failure is logged and kept in the status, and leaves what plays as it is. A path that does not
/// fit in FILE_PATH_BYTES leaves the choice too.
bool file_store_choose(FileStore* store, const char* path, const void* content, size_t size);

/// Builds what plays when there is no file, and leaves the choice and its error alone.
void file_store_build_default(FileStore* store);

/// If what played is not to be had, nothing else stands in for it: it is silent, and is remembered
/// for the next save.
void file_store_restore(FileStore* store, const SavedFiles* saved);
