// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Draws a widget of any kind, with its name and the mark of the focus.

#pragma once

#include "widgets/form.h"

void draw_widget(const Form* form, Painter* painter, const Widget* widget);
