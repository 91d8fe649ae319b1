# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

dsp_sources += files(
  'box_filter.c',
  'gain_curve.c',
  'gain_law.c',
  'hold.c',
  'limiter.c',
  'peak_detector.c',
  'sliding_max.c',
)
kernel_sources += files('gain_curve_kernel.c', 'limiter_kernel.c', 'peak_detector_kernel.c')
