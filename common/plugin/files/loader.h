// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Gets a plugin its file. Choices and settings go from the audio thread to the host's worker, and
// finished assets come back. They pass through the loader's own memory, and the worker's queue only
// wakes it, so a queue that is full or never drained loses nothing.

#pragma once

#include "plugin/files/store.h"

typedef struct FileLoader FileLoader;

/// What a host and an editor are told of the file.
typedef struct {
  const char* path;
  const char* error; ///< "PATH: CAUSE", or empty if the file plays
  const FileSummary* summary;
  bool changes_state; ///< The host's project needs saving
} FileReport;

/// Returns NULL if memory runs out.
FileLoader* file_loader_new(const AssetType* type, double rate, CpuPath cpu_path,
                            const HostServices* host);

/// Destroys every asset but those that were taken and not retired. `loader` may be NULL.
void file_loader_free(FileLoader* loader);

/// Without one, work waits for file_loader_work(), a save or a restore.
bool file_loader_has_worker(const FileLoader* loader);

// For the audio thread, or for activate(). Real-time safe.

/// Gives up to FILE_SETTINGS_BYTES for builds to read. If they are new and no file plays, what
/// plays instead is built again. Of a burst of changes, only the last need be built.
void file_loader_configure(FileLoader* loader, const void* settings, size_t size);

/// The newest finished asset, which is now the caller's; or NULL.
Asset* file_loader_take(FileLoader* loader);

/// Has an asset destroyed in another thread.
void file_loader_retire(FileLoader* loader, Asset* asset);

/// Takes a path of that length, which need not end in a null. An empty one unloads the file.
void file_loader_choose(FileLoader* loader, const char* path, size_t length);

/// Does so if there is work for it.
void file_loader_wake_worker(FileLoader* loader);

/// Makes a report due, as any news of the file does.
void file_loader_ask(FileLoader* loader);

/// Returns whether a report is due. It stays so until file_loader_reported().
bool file_loader_report(FileLoader* loader, FileReport* report);
void file_loader_reported(FileLoader* loader);

// For any other thread, even while the plugin runs.

/// Does the work that is due. Returns false if it has refused a file.
bool file_loader_work(FileLoader* loader);

/// As file_loader_choose(), but the asset is ready on return.
void file_loader_load(FileLoader* loader, const char* path);

/// Only for a host that does all of this work in one thread.
const FileStatus* file_loader_status(const FileLoader* loader);

/// What it returns holds until file_loader_end_save(), for which the worker waits.
SavedFiles file_loader_begin_save(FileLoader* loader);
void file_loader_end_save(FileLoader* loader);

/// The asset is ready on return, so that an export that follows has it from its first frame.
void file_loader_restore(FileLoader* loader, const SavedFiles* saved);
