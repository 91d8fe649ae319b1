// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Finds markers by their ids, which is how labels and loops refer to them.

#pragma once

#include "media/metadata/model/model.h"

/// It holds until the next marker is added.
typedef struct {
  Marker** by_id;
  size_t count;
} MarkerIndex;

/// Of the markers from the one at `first` on. It is empty if memory runs out.
MarkerIndex marker_index_new(Metadata* metadata, size_t first);

/// The first marker with that id, or NULL.
Marker* marker_index_find(MarkerIndex index, uint64_t id);
