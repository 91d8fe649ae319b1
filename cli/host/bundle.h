// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Where Oscillade's own bundle lies, judged from the place of the running executable.

#pragma once

#include <limits.h>
#include <stdbool.h>

/// Writes the bundle's folder, with a closing slash. Looks in the build tree around the executable,
/// then in the installation around it, wherever that has moved, then where it was to be installed.
bool bundle_locate(char path[PATH_MAX]);
