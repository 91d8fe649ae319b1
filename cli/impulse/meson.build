# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

impulse_needs = [cli_dep, dsp_dep, resampler_dep]

impulse_dep = declare_dependency(
  link_with: static_library(
    'impulse',
    'clipping.c',
    'deconvolution.c',
    'envelope.c',
    'impulse.c',
    'onset.c',
    'signal.c',
    'tail.c',
    dependencies: impulse_needs,
  ),
  dependencies: impulse_needs,
)
