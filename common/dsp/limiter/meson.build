# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

dsp_sources += files(
  'box_filter.c',
  'channel_pair.c',
  'control_smoother.c',
  'gain_curve.c',
  'gain_law.c',
  'input_stage.c',
  'level_feed.c',
  'limiter.c',
  'linked_curves.c',
  'peak_detector.c',
  'period_hold.c',
  'sliding_max.c',
)
kernel_sources += files(
  'gain_curve_kernel.c',
  'hold_kernel.c',
  'input_stage_kernel.c',
  'level_feed_kernel.c',
  'output_stage_kernel.c',
  'peak_detector_kernel.c',
)
