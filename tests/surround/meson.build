# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

test(
  'surround',
  system_python,
  args: ['-B', files('test_surround.py')],
  suite: 'cli',
  env: shell_variables,
  depends: [bundle, cli_mocks, oscillade],
  kwargs: test_defaults,
)
