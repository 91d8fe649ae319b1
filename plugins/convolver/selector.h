// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Keeps a convolver on the right response: its file's, or the room that its controls ask for.

#pragma once

#include "convolver/pace.h"
#include "convolver/spare_rooms.h"
#include "plugin/files/loader.h"

/// The head and each stage may fade between two, while one more is wanted and one has just come.
enum { MAX_HELD = 2 * (SEGMENTS + 1) + 2 };

typedef struct {
  FileLoader* loader;
  Convolver* convolver;
  ResponseAsset* chosen;
  ResponseAsset* held[MAX_HELD]; ///< Taken from the loader, and not yet retired
  uint32_t held_count;
  RoomSettings wanted;
  RoomSettings ordered;
  Pace pace;
  SpareRooms spare;
} Selector;

// Not real-time safe.

/// Takes zeroed memory, which is to be given to selector_free() in any case.
bool selector_init(Selector* selector, Convolver* convolver, FileLoader* loader);
void selector_free(Selector* selector);

/// Builds the wanted room on the spot, unless a file plays.
void selector_prepare(Selector* selector);

// Real-time safe.

void selector_want(Selector* selector, RoomSettings room);

/// The response for the convolver to start with.
Response* selector_start(Selector* selector);

/// The length of the response, or of the room that is on its way if that is longer. 0 if it is
/// silent.
uint32_t selector_response_frames(const Selector* selector);

/// To be called before the convolver runs. Returns how many of the frames may pass until the next
/// call.
uint32_t selector_update(Selector* selector, uint32_t frames);
