// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What the generators' panels share.

#pragma once

#include "pictures/panel.h"

/// The last card of every generator.
#define MIXING_CARD " | level pan combine"

/// The lower row of those that keys can play.
#define PLAYING_ROW " || keys sync fade" MIXING_CARD

bool is_tremolo(const Scene* scene);

/// The share of the input that a tremolo takes away at its lowest.
double tremolo_depth(const Scene* scene);
void paint_tremolo_depth(const Scene* scene, Painter* painter, int index);

/// Idle rules.
const char* if_never_gated(const Scene* scene);
const char* if_played_by_keys(const Scene* scene);
const char* if_in_beats(const Scene* scene);
