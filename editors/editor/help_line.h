// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Chooses and draws the line of help at the foot.

#pragma once

#include "bar/bar.h"
#include "widgets/piano.h"

void draw_help_line(const EditorBar* bar, const Piano* piano, Painter* painter);
