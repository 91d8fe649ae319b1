# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

foreach name : ['candidates', 'shells']
  test(
    'completion_' + name,
    python[0],
    args: ['-B', files('test_@0@.py'.format(name))],
    suite: 'cli',
    env: shell_variables + {'BACKENDS': ' '.join(built_backends)},
    depends: [bundle, oscillade],
    kwargs: test_defaults,
  )
endforeach
