// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Finds the editors' module beside the plugins', and loads it once a host asks for a window.

#pragma once

/// It asks the system, since the path that a host gives may be another: Carla's is the folder.
void editor_module_locate(void);

/// NULL if it is no extension of the editors, or if they are not installed.
const void* editor_module_extension(const char* id);
