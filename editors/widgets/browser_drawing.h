// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Draws the file browser.

#pragma once

#include "widgets/form.h"

void draw_browser(const Form* form, Painter* painter);
