// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The patch messages about a file, read and written. Real-time safe but for file_patch_init().

#pragma once

#include "lv2/events.h"
#include "lv2/vocabulary.h"
#include "plugin/files/loader.h"

#include <lv2/atom/forge.h>

typedef struct {
  FileUrids urids;
  EventTypes types;
  LV2_Atom_Forge forge;
} FilePatch;

typedef struct {
  enum { FILE_MESSAGE_NONE, FILE_MESSAGE_GET, FILE_MESSAGE_SET } kind;
  const char* path; ///< Of a Set. It need not end in a null
  size_t length;
} FileMessage;

/// `parameter_uri` is NULL for a plugin that has no file.
void file_patch_init(FilePatch* patch, LV2_URID_Map* map, const char* parameter_uri);

/// Trusts no size or type in the atom. What is malformed, or about something else, is NONE.
FileMessage file_patch_read(const FilePatch* patch, const LV2_Atom* atom);

/// Adds the report to the sequence that the forge is writing. Returns whether it went out: it does
/// so whole but for its summary, or not at all.
bool file_patch_write(FilePatch* patch, const FileReport* report);
