# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

plot_needs = [
  cli_dep,
  write_dep,
  progress_dep,
  dependency('cairo', include_type: 'system'),
  dependency('fontconfig', include_type: 'system'),
  draw_dep,
  dsp_dep,
]

plot_dep = declare_dependency(
  link_with: static_library(
    'plot',
    'lettering.c',
    'overview.c',
    'overview_page.c',
    'pen.c',
    'picture.c',
    'plot.c',
    'response_page.c',
    'spectrogram.c',
    'spectrum_page.c',
    'stft.c',
    'waveform_panel.c',
    dependencies: plot_needs,
  ),
  dependencies: plot_needs,
)
