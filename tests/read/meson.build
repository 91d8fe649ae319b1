# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

test(
  'reader',
  executable('test_reader', 'test_reader.c', dependencies: clip_dep),
  suite: 'read',
  env: test_variables,
  kwargs: test_defaults,
)
