// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What the sections find, gathered for the tables that close a run.

#pragma once

#include "table.h"

/// A target is required of every release. A goal lies beyond that.
typedef enum { SPEED_TARGET, QUALITY_TARGET, GOAL, RANK_COUNT } Rank;

// A NaN misses.
void verdict_at_least(Rank rank, Label what, double measured, double bound);
void verdict_at_most(Rank rank, Label what, double measured, double bound);

/// Notes a defeat if the peer's figure is the lower.
void verdict_compare(Label what, double ours, const char* peer, double theirs);

/// Prints the tables, and returns whether every target holds.
bool verdicts_print(void);
