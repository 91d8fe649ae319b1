// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A response as the file loader passes it around: a file's, or the built-in room.

#pragma once

#include "dsp/convolver/room.h"
#include "plugin/files/asset.h"

typedef struct {
  Asset asset;
  Response* response;
  bool is_missing; ///< Its file is gone, and it is silent
  bool is_room;
  RoomSettings room;
} ResponseAsset;

static inline bool response_asset_is_room(const ResponseAsset* asset, RoomSettings room) {
  return asset && asset->is_room && room_settings_equal(asset->room, room);
}

/// Its builds are to be given RoomSettings as their settings.
extern const AssetType response_asset_type;
