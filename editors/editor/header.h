// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Draws the header: the logo, the plugin's name and the bar.

#pragma once

#include "bar/bar.h"

void draw_header(const EditorBar* bar, Painter* painter);
