# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

test(
  'plot',
  executable('test_plot', 'test_plot.c', dependencies: [clip_dep, plot_dep]),
  suite: 'files',
  env: test_variables,
  kwargs: test_defaults,
)
