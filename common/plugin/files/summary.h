// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What an editor draws of the file that plays.

#pragma once

#include <stddef.h>
#include <stdint.h>

enum { SUMMARY_CURVES = 3, SUMMARY_POINTS = 384 };

/// It has no channels while no file plays. Point i stands for the i-th of equal parts of `seconds`.
/// What the curves mean is the plugin's own.
typedef struct {
  uint32_t is_missing; ///< Not 0 if a saved file is gone, and nothing plays in its place
  uint32_t channels;
  uint32_t content_hash; ///< Of the bytes that play, if the plugin embeds them; or 0
  float seconds;
  float curves[SUMMARY_CURVES][SUMMARY_POINTS];
} FileSummary;

/// FNV-1a.
static inline uint64_t summary_hash(const char* bytes, size_t size) {
  uint64_t hash = 0xCBF29CE484222325U;
  for (size_t i = 0; i < size; ++i) {
    hash = (hash ^ (unsigned char)bytes[i]) * 0x100000001B3U;
  }
  return hash;
}
