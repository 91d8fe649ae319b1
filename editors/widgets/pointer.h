// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Clicks, drags and the wheel, on the widgets and the picture. Events are in points.

#pragma once

#include "widgets/form.h"

typedef enum {
  TRACKED_USED, ///< A drag took the event, or it is a stray second click
  TRACKED_FREE,
  TRACKED_DOUBLE_CLICK, ///< Free as well
} TrackedEvent;

/// Takes every event first: it follows the pointer, and goes on with a drag.
TrackedEvent pointer_track(Form* form, const InputEvent* input);

/// Takes a free event that nothing outside the form wants. An open sheet may get it instead.
void pointer_act(Form* form, const InputEvent* input, bool is_double);

Pointer pointer_shape(const Form* form);
