// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The tests' own calls to the system, apart from those under test. Paths are UTF-8.

#pragma once

#include <lv2/core/lv2.h>

/// Loads a binary of plugins, to be given to native_unload(). Fails the test if it cannot.
void* native_load(const char* path, LV2_Descriptor_Function* descriptors);
void native_unload(void* binary);

/// Makes the folders on the way too. The path is relative, with forward slashes.
void native_write(const char* path, const char* text);

/// Removes a file that native_write() made, and the folders that this leaves empty.
void native_remove(const char* path);

/// As the system writes it. It lasts until the next call.
const char* native_absolute(const char* path);
