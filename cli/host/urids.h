// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The table behind urid:map and urid:unmap. Safe on any thread; it locks, so not real-time safe.

#pragma once

#include <lv2/urid/urid.h>
#include <pthread.h>

typedef struct {
  LV2_URID_Map map;
  LV2_URID_Unmap unmap;
  pthread_mutex_t lock;
  char** uris;
  uint32_t count;
} Urids;

/// The table must not move afterwards.
void urids_init(Urids* urids);
void urids_destroy(Urids* urids);

/// Returns 0 only when out of memory.
LV2_URID urids_map(Urids* urids, const char* uri);

/// The first URI mapped so far that begins with `prefix` and ends with `suffix`, or 0.
LV2_URID urids_search(Urids* urids, const char* prefix, const char* suffix);
