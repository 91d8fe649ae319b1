# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

dsp_sources += files('chaos.c', 'high_pass.c', 'regulator.c', 'resampler.c', 'spread.c')
kernel_sources += files(
  'bank_kernel.c',
  'drive_kernel.c',
  'high_pass_kernel.c',
  'resampler_kernel.c',
  'spread_kernel.c',
)
