# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

test(
  'lossy_peaks',
  system_python,
  args: ['-B', files('test_lossy_peaks.py')],
  suite: 'cli',
  env: shell_variables,
  depends: [bundle, oscillade],
  kwargs: test_defaults,
)
