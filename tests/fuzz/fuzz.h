// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What the libFuzzer targets share. scripts/fuzz builds and runs them.

#pragma once

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t* bytes, size_t size);

/// Stops the run, in a release build too, so that libFuzzer keeps the input.
#define REQUIRE(condition)                                                                         \
  ((condition) ? (void)0                                                                           \
               : (fprintf(stderr, "%s:%d: false: %s\n", __FILE__, __LINE__, #condition), abort()))
