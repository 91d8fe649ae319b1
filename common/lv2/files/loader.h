// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Gets a plugin its file. Choices and settings go from the audio thread to the host's worker, and
// finished assets come back. They pass through the loader's own memory, and the worker's queue only
// wakes it, so a queue that is full or never drained loses nothing.

#pragma once

#include "lv2/files/asset.h"

#include <lv2/atom/atom.h>
#include <lv2/state/state.h>

typedef struct FileLoader FileLoader;

/// Every feature is optional. Returns NULL if memory runs out.
FileLoader* file_loader_new(const AssetType* type, const void* plugin,
                            const LV2_Feature* const* features);

/// Destroys every asset but those that were taken and not retired. `loader` may be NULL.
void file_loader_free(FileLoader* loader);

/// Without one, work waits for file_loader_build_now(), a save or a restore.
bool file_loader_has_worker(const FileLoader* loader);

// For the audio thread, or for activate(). Real-time safe.

/// Gives up to FILE_SETTINGS_BYTES for builds to read. If they are new and no file plays, what
/// plays instead is built again. Of a burst of changes, only the last need be built.
void file_loader_configure(FileLoader* loader, const void* settings, size_t size);

/// The newest finished asset, which is now the caller's; or NULL.
Asset* file_loader_take(FileLoader* loader);

/// Has an asset destroyed in another thread.
void file_loader_retire(FileLoader* loader, Asset* asset);

/// Answers patch:Set and patch:Get, and ignores anything else.
void file_loader_receive(FileLoader* loader, const LV2_Atom* message);

/// Ends each run: wakes the worker if need be, and fills the atom output, which may be NULL.
void file_loader_end_run(FileLoader* loader, void* port);

// For any other thread, even while the plugin runs.

/// Does the work that is due. Returns false if it has refused a file.
bool file_loader_build_now(FileLoader* loader);

LV2_State_Status file_loader_save(FileLoader* loader, LV2_State_Store_Function store,
                                  LV2_State_Handle handle, const LV2_Feature* const* features);

/// The asset is ready on return, so that an export that follows has it from its first frame.
LV2_State_Status file_loader_restore(FileLoader* loader, LV2_State_Retrieve_Function retrieve,
                                     LV2_State_Handle handle, const LV2_Feature* const* features);
