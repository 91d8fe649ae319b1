# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

dsp_sources += files('edge_table.c', 'oscillator.c', 'waveform.c')
kernel_sources += files(
  'edges_kernel.c',
  'phasor_kernel.c',
  'sine_kernel.c',
  'steady_sine_kernel.c',
  'waveform_kernel.c',
)
