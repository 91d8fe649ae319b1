# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

measure_sources = files('figures_text.c', 'json.c', 'meters.c')
measure_needs = [dsp_dep, progress_dep, read_dep]

measure_dep = declare_dependency(
  link_with: static_library('measure', measure_sources, dependencies: measure_needs),
  dependencies: measure_needs,
)
