// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A plugin's presets: Default, the factory's in their own order, and then the user's by name.

#pragma once

#include "browser/disk_job.h"
#include "presets/preset.h"

typedef struct {
  const Description* plugin;
  EditorPreset** presets; ///< Each keeps its address until the library is freed
  size_t count;           ///< Of those that are listed
  size_t factory_count;
  size_t kept_count;     ///< With those that are gone from the disk, which come last
  bool carries_text;     ///< Whether the plugin's presets hold their file's content
  DiskJob* first_search; ///< Or NULL once it is over
} PresetLibrary;

/// The user's presets come later, by library_poll(), so that opening an editor waits for no disk.
void library_init(PresetLibrary* library, const Description* plugin);
void library_free(PresetLibrary* library);

/// Returns true when the first search has ended.
bool library_poll(PresetLibrary* library);

/// Reads the user's presets again, and waits for that.
void library_refresh(PresetLibrary* library);

/// -1 if it is not listed.
long library_index(const PresetLibrary* library, const EditorPreset* preset);

/// In upper or lower case alike. NULL if there is none.
const EditorPreset* library_find(const PresetLibrary* library, const char* name);

/// Saves over `replaced`, or else as a new preset. Returns why it failed as a sentence, or NULL.
/// `content_hash` is that of the FileSummary.
const char* library_save(PresetLibrary* library, const char* name, const EditorSettings* settings,
                         uint32_t content_hash, const EditorPreset* replaced);
