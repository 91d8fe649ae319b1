// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A message in place of a picture, for a plugin that has no file to draw.

#pragma once

#include "pictures/panel.h"

void draw_notice(const Scene* scene, Painter* painter, const char* title, const char* advice);
