// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The file that a project in a real host uses, for `sequence` or `convolver`.

#pragma once

#include "host_fixture.h"
#include "rig.h"

/// In the working folder, outside the project.
#define PROJECT_FILE "my files/Café 1.dat"

bool project_is_sequence(const char* plugin);

/// Skips the test if the build has left the plugin out.
void project_file_write(const char* plugin);

/// What the plugin makes of `input` with that file, in our own host.
Sound project_file_sound(const char* plugin, Sound input);
