// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What extension_data() gives a host.

#pragma once

/// The inline display.
const void* extensions_of_any_plugin(const char* uri);

/// That, the worker and the state.
const void* extensions_of_file_plugin(const char* uri);
