# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

impulse_needs = [
  cli_dep,
  dsp_dep,
  live_dep,
  measure_dep,
  plot_dep,
  progress_dep,
  render_dep,
  resampler_dep,
]

impulse_dep = declare_dependency(
  link_with: static_library(
    'impulse',
    'acoustics.c',
    'alignment.c',
    'average.c',
    'clipping.c',
    'curves.c',
    'decay.c',
    'deconvolution.c',
    'drift.c',
    'envelope.c',
    'frd.c',
    'gaps.c',
    'glitches.c',
    'impulse.c',
    'octave_filter.c',
    'onset.c',
    'passes.c',
    'prediction.c',
    'response_file.c',
    'roll_off.c',
    'signal.c',
    'spectrum.c',
    'stimulus.c',
    'summary.c',
    'tail.c',
    'take.c',
    dependencies: impulse_needs,
  ),
  dependencies: impulse_needs,
)
