// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What the worker does for the convolver.

#include "convolver/response_asset.h"

#include "convolver/response_file.h"
#include "dsp/base/memory.h"

#include <stdio.h>
#include <stdlib.h>

/// Stands in until the controls are known, and gives way to the right room before it is heard.
static const RoomSettings smallest_room = {0.1f, 0.0f};

static Asset* build(const AssetRequest* request, char cause[FILE_CAUSE_BYTES]) {
  snprintf(cause, FILE_CAUSE_BYTES, "there is not enough memory");
  ResponseAsset* const built = calloc(1, sizeof(*built));
  if (!built) {
    return NULL;
  }
  if (request->path) {
    built->response = response_file_read(request, cause);
  } else if (request->is_missing) {
    built->is_missing = true;
    built->response = response_from(&(const float){0.0f}, 1, 1, request->cpu_path);
  } else {
    built->is_room = true;
    built->room = request->settings ? *(const RoomSettings*)request->settings : smallest_room;
    built->response = room_new(built->room, request->rate, request->cpu_path);
  }
  if (!built->response) {
    free(built);
    return NULL;
  }
  return &built->asset;
}

static void destroy(Asset* asset) {
  memory_free(((ResponseAsset*)asset)->response);
  free(asset);
}

const AssetType response_asset_type = {0, build, destroy};
