// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Each plugin's panel.

#pragma once

#include "pictures/panel.h"

/// A file in this folder defines it, as NAME_panel.
const Panel* panel_of(const Description* plugin);
