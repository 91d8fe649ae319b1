# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

dsp_sources += files(
  'crossings.c',
  'edge_table.c',
  'modulated_oscillator.c',
  'modulated_wave.c',
  'oscillator.c',
  'oversampler.c',
  'waveform.c',
)
kernel_sources += files(
  'crossings_kernel.c',
  'edges_kernel.c',
  'modulated_draw_kernel.c',
  'modulated_edges_kernel.c',
  'modulated_phases_kernel.c',
  'modulator_kernel.c',
  'oversampler_kernel.c',
  'phasor_kernel.c',
  'sine_kernel.c',
  'steady_sine_kernel.c',
  'waveform_kernel.c',
)
