// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The picture that the limiters share: the history, meters beside each lane, and lines to drag.
// It adds loudness and a target for a plugin that has those.

#pragma once

#include "pictures/history.h"
#include "pictures/meters.h"
#include "pictures/panel.h"

enum { METER_REDUCTION, METER_INPUT, METER_OUTPUT, METER_LOUDNESS, METER_COUNT };

/// The first member of the panel's state. Levels count up from SILENT_DB.
typedef struct {
  History history;
  Meter meters[METER_COUNT];
  double last_seconds;
  double fed_seconds; ///< When the feed last brought news
} Dynamics;

static inline bool dynamics_has_loudness(const Scene* scene) {
  return description_control(scene->plugin, "short_term") != NULL;
}

// For a Panel.

void dynamics_feed(Scene* scene, const void* bytes, uint32_t size);
void dynamics_draw(const Scene* scene, Painter* painter);
void dynamics_advance(Scene* scene);
void dynamics_draw_live(const Scene* scene, Painter* painter);
size_t dynamics_grips(const Scene* scene, Grip grips[MAX_GRIPS]);

/// In place of the feed, for a mono plugin that has none: it takes the coarser `peak` and
/// `reduction`.
void dynamics_feed_from_ports(Scene* scene);

/// The column at the right that is left for figures.
Box dynamics_column(const Scene* scene);

/// The place of one of `count` figures in it. The first is the largest.
Box dynamics_figure(const Scene* scene, int index, int count);
