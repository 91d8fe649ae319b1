# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

test(
  'text',
  executable('test_text', 'test_text.c', dependencies: [check_dep, text_dep]),
  suite: 'text',
  env: test_variables,
  kwargs: test_defaults,
)
