// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Brings renders to a loudness: each by itself, or all with one gain.

#pragma once

#include "options/options.h"
#include "replace/replace.h"

// Both take the options of `count` renders, and report each that fails. The first goes on with the
// others, while an album is written whole or not at all.

bool normalize_each(const Options* renders, size_t count, Replacer by, Error* error);
bool normalize_album(const Options* renders, size_t count, Error* error);
