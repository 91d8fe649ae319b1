# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

render_sources = files(
  'input.c',
  'output.c',
  'plan.c',
  'remarks.c',
  'renderer.c',
  'seed.c',
)
render_needs = [chain_dep, options_dep, plot_dep, read_dep, replace_dep, write_dep]

render_dep = declare_dependency(
  link_with: static_library('render', render_sources, dependencies: render_needs),
  dependencies: render_needs,
)
