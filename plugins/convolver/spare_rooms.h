// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Rooms that the audio thread builds itself, a piece at a time, in memory that was set aside.
//
// A host may give the controls only with its first block, too late for a worker. The room's early
// part is then built just ahead of its use, and is bit for bit that of the whole room, which the
// worker has 16384 frames to deliver. In a host with no worker, two whole rooms take turns.

#pragma once

#include "convolver/response_asset.h"
#include "dsp/convolver/convolver.h"

typedef struct {
  RoomBuilder builder;
  ResponseAsset rooms[2];
  uint32_t capacity;
  uint32_t pace;           ///< Frames built for each frame that passes
  ResponseAsset* building; ///< Or NULL
  uint64_t frames_due;
} SpareRooms;

/// Takes zeroed memory. Not real-time safe.
bool spare_rooms_init(SpareRooms* spare, double rate, bool has_worker);
void spare_rooms_free(SpareRooms* spare);

// The rest is real-time safe.

/// The longest decay that can be had with no worker.
float spare_rooms_longest_decay(const SpareRooms* spare, double rate);

/// Begins on one of the two, which must not be in use. It may serve a convolver that starts now.
ResponseAsset* spare_rooms_begin(SpareRooms* spare, int which, RoomSettings room, double rate);

/// Builds what is due before `frames` more are run. Returns the room if that has completed it.
ResponseAsset* spare_rooms_advance(SpareRooms* spare, const Convolver* convolver, uint32_t frames);

static inline bool spare_rooms_own(const SpareRooms* spare, const ResponseAsset* asset) {
  return asset == &spare->rooms[0] || asset == &spare->rooms[1];
}
