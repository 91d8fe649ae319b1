# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

foreach name : ['figures', 'filters', 'takes']
  test(
    'impulse_' + name,
    system_python,
    args: ['-B', files('test_@0@.py'.format(name))],
    suite: 'cli',
    env: shell_variables,
    depends: [bundle, oscillade],
    kwargs: test_defaults,
  )
endforeach
