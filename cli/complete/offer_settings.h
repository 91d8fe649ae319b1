// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The candidates for a plugin's settings: their names, and after the `=` their values.

#pragma once

#include "complete/candidates.h"
#include "host/plugin.h"

void offer_settings(Candidates* candidates, const Plugin* plugin);
