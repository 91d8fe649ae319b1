# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

dsp_sources += files(
  'dc_filter.c',
  'forecast.c',
  'mastering.c',
  'programme.c',
  'slow_stages.c',
  'sustain.c',
)
