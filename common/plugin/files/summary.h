// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What an editor draws of the file that plays.

#pragma once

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
