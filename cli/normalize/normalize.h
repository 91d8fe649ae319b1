// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Brings renders to a loudness: each by itself, or all with one gain.

#pragma once

#include "options/options.h"

// Both take the options of `count` renders, report each that fails, and go on with the others.

bool normalize_each(const Options* renders, size_t count, Error* error);
bool normalize_album(const Options* renders, size_t count, Error* error);
