// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The picture that the limiters share: the history, a meter beside each lane, and lines to drag.
// It adds loudness and a target for a plugin that has those.

#pragma once

#include "pictures/history.h"
#include "pictures/panel.h"

/// All are heights above the bottom of the meter's port, in dB.
typedef struct {
  double level; ///< It falls back slowly
  double hold;
  double hold_until;
  double most; ///< Since the last reset
} Meter;

enum { METER_REDUCTION, METER_PEAK, METER_LOUDNESS, METER_COUNT };

/// The first member of the panel's state.
typedef struct {
  History history;
  Meter meters[METER_COUNT];
  double last_seconds;
} Dynamics;

// For a Panel.

void dynamics_release(Scene* scene);
void dynamics_draw(const Scene* scene, Painter* painter);
void dynamics_advance(Scene* scene);
void dynamics_draw_live(const Scene* scene, Painter* painter);
size_t dynamics_grips(const Scene* scene, Grip grips[MOST_GRIPS]);
void dynamics_reset_highest(Scene* scene);

/// The column at the right that is left for figures.
Box dynamics_column(const Scene* scene);

/// The place of one of `count` figures in it. The first is the largest.
Box dynamics_figure(const Scene* scene, int place, int count);

/// Since the last reset, in dB.
double dynamics_most_reduction(const Scene* scene);
double dynamics_highest_peak(const Scene* scene);
