// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What the commands want to know of a limiter or a generator, from its ports' roles.

#pragma once

#include "engine/stage.h"
#include "syntax/settings.h"

/// Fills in the stage's ceiling and cycle, and whether it ends or makes stereo.
void stage_traits_read(Stage* stage, const Settings* settings);
