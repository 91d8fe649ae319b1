// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Drives a chain's own limiter with a gain just before it, which leaves all of its settings alone.

#pragma once

#include "engine/engine.h"

typedef struct {
  bool exists;
  bool ends_chain;
  size_t index;
  double ceiling_db;
} ChainLimiter;

/// The last one.
ChainLimiter chain_limiter_find(const Engine* engine);

/// Call it before engine_start().
bool chain_limiter_drive(ChainLimiter limiter, Engine* engine, double gain_db, Error* error);
