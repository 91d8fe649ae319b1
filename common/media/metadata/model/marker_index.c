// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Sorts the markers by id, for a binary search.

#include "media/metadata/model/marker_index.h"

#include <stdlib.h>

static int by_id_and_order(const void* first, const void* second) {
  const Marker* const a = *(const Marker* const*)first;
  const Marker* const b = *(const Marker* const*)second;
  if (a->id != b->id) {
    return a->id < b->id ? -1 : 1;
  }
  return (a > b) - (a < b);
}

MarkerIndex marker_index_new(Metadata* metadata, size_t first) {
  const size_t count = metadata->marker_count - first;
  Marker** const by_id = (Marker**)arena_array(&metadata->arena, count, sizeof(Marker*));
  if (!by_id) {
    return (MarkerIndex){0};
  }
  for (size_t i = 0; i < count; ++i) {
    by_id[i] = &metadata->markers[first + i];
  }
  qsort((void*)by_id, count, sizeof(Marker*), by_id_and_order);
  return (MarkerIndex){by_id, count};
}

// Where an id repeats, bsearch() could give any of its markers.
Marker* marker_index_find(MarkerIndex index, uint64_t id) {
  size_t low = 0;
  for (size_t high = index.count; low < high;) {
    const size_t middle = low + (high - low) / 2;
    if (index.by_id[middle]->id < id) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low < index.count && index.by_id[low]->id == id ? index.by_id[low] : NULL;
}
