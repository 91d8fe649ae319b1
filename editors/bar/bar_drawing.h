// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Draws the bar.

#pragma once

#include "bar/bar.h"

void draw_bar(const EditorBar* bar, Painter* painter);
