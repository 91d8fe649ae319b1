# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

dsp_sources += files(
  'canceller.c',
  'dc_filter.c',
  'forecast.c',
  'headroom.c',
  'masked_stage.c',
  'mastering.c',
  'playback.c',
  'programme.c',
  'pulse.c',
  'quick_weighting.c',
  'slow_stages.c',
  'sustain.c',
)
kernel_sources += files(
  'forecast_kernel.c',
  'headroom_kernel.c',
  'masked_stage_kernel.c',
  'pulse_kernel.c',
  'tips_kernel.c',
)
