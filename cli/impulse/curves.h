// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What the picture of a response shows: its decay, and its smoothed frequency response.

#pragma once

#include "impulse/signal.h"
#include "plot/response_page.h"

/// Of the first `shape.channels` sides of `response`, which is not empty.
bool curves_measure(ResponseCurves* curves, const Signal* response, AudioShape shape, Error* error);
