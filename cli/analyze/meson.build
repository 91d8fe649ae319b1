# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

analyze_sources = files('analysis.c', 'analysis_text.c', 'channel_analysis.c', 'excerpt.c')
analyze_needs = [batch_dep, engine_dep, measure_dep, options_dep, plot_dep]

analyze_dep = declare_dependency(
  link_with: static_library('analyze', analyze_sources, dependencies: analyze_needs),
  dependencies: analyze_needs,
)
