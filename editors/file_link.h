// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The editor's side of the patch messages about a plugin's file.

#pragma once

#include "lv2/patch.h"
#include "pictures/scene.h"

#include <lv2/ui/ui.h>

typedef struct {
  const FileParameter* parameter; ///< NULL if the plugin has no file, or the host no urid:map
  FilePatch patch;
  LV2_URID transfer;
  LV2UI_Write_Function write;
  LV2UI_Controller controller;
  FileStatus state;
} FileLink;

/// Takes zeroed memory, and asks the plugin for its file.
void file_link_init(FileLink* link, const FileParameter* parameter, LV2_URID_Map* map,
                    LV2UI_Write_Function write, LV2UI_Controller controller);

/// With an empty path, the plugin goes back to having no file.
bool file_link_choose(FileLink* link, const char* path);

/// Takes an event from a port, trusting no size in it. Returns whether `state` has news.
bool file_link_receive(FileLink* link, uint32_t format, const void* buffer, uint32_t size);
