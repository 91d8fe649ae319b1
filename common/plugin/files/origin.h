// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Where a file itself lies, behind the links that hosts make to it. Not for the audio thread.
//
// lilv saves a path as a relative link from the project, which breaks when the project moves to
// another depth. Carla makes an absolute link with the file's name, in a place that all the
// projects of a folder share, so another project may point it at a namesake. So a state also holds
// the file's origin, as plain text that no host maps.

#pragma once

#include <stdbool.h>

/// The path with no links in it, or NULL if there is no such file. The caller frees it.
char* file_origin(const char* path);

/// Whether `origin` is a better guess than the `path` that the host has mapped. It is if the path
/// is a broken link; or if the origin exists, and the path is nothing or a link such as Carla's.
bool file_origin_is_better(const char* origin, const char* path);
