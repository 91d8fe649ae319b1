// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The figures that the manual shows, each beside the best peer's. Lower is better in all of them.

#pragma once

#include "table.h"

void headline_quality(Label what, double ours, const char* peer, double theirs);
void headline_cost(Label what, double ours, const char* peer, double theirs);

void headlines_print(void);
