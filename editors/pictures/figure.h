// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Figures in large type under a caption, and the handles of grips.

#pragma once

#include "pictures/panel.h"

/// The place of a figure in the picture's head, counted from the left.
Box head_figure(const Scene* scene, int index);

/// The number takes the height that the caption leaves.
void paint_figure(Painter* painter, Box box, const char* caption, Reading reading, Colour colour);

/// Keeps `shown` up to date at a pace that can be read, and damages the box when it changes.
void figure_update(Scene* scene, Box box, Reading* shown, Reading reading);

void paint_handles(const Scene* scene, Painter* painter, const Grip* grips, size_t count);

/// The place of a play head.
void paint_marker(Painter* painter, double x, double y, Colour colour);
