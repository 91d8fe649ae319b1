# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

dsp_sources += files(
  'analysis_feed.c',
  'figures.c',
  'intermodulation.c',
  'live_analysis.c',
  'moments.c',
  'power_spectrum.c',
  'spectrometer.c',
  'spectrum_curve.c',
  'steadiness.c',
)
kernel_sources += files(
  'live_analysis_kernel.c',
  'moments_kernel.c',
  'power_spectrum_kernel.c',
  'spectrometer_kernel.c',
)
