// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Sets memory aside for rooms, and paces their building.

#include "convolver/spare_rooms.h"

#include "dsp/base/memory.h"

/// A batch reaches three partitions ahead, so the first block of a stage takes in its fourth
/// partition. That starts nearly five times as far into the response.
enum { PACE_JUST_IN_TIME = BATCH + 1, PACE_WITHOUT_WORKER = 16 };

bool spare_rooms_init(SpareRooms* spare, double rate, bool has_worker) {
  const uint32_t longest = room_frames((RoomSettings){20.0f, 0.0f}, rate < 48000 ? rate : 48000);
  spare->capacity = has_worker ? LAST_SEGMENT_START : longest;
  spare->pace = has_worker ? PACE_JUST_IN_TIME : PACE_WITHOUT_WORKER;
  for (int i = 0; i < (has_worker ? 1 : 2); ++i) {
    spare->rooms[i] =
        (ResponseAsset){.response = response_new(2, spare->capacity), .is_room = true};
    if (!spare->rooms[i].response) {
      return false;
    }
  }
  return true;
}

void spare_rooms_free(SpareRooms* spare) {
  memory_free(spare->rooms[0].response);
  memory_free(spare->rooms[1].response);
}

float spare_rooms_longest_decay(const SpareRooms* spare, double rate) {
  return (float)(spare->capacity / (ROOM_LENGTH_IN_DECAYS * rate));
}

ResponseAsset* spare_rooms_begin(SpareRooms* spare, int which, RoomSettings room, double rate) {
  spare->building = &spare->rooms[which];
  spare->building->room = room;
  spare->frames_due = 0;
  room_begin(&spare->builder, room, rate, spare->building->response, spare->capacity);
  return spare->building;
}

ResponseAsset* spare_rooms_advance(SpareRooms* spare, const Convolver* convolver, uint32_t frames) {
  ResponseAsset* const room = spare->building;
  spare->frames_due += (uint64_t)spare->pace * frames;
  if (room && room_build(&spare->builder, spare->frames_due, convolver->path)) {
    spare->building = NULL;
    return room;
  }
  return NULL;
}
