# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

# The system's own Python is the likeliest to have mutagen.
system_python = find_program('/usr/bin/python3', 'python3')

foreach name : ['chunks', 'id3', 'music', 'names', 'positions', 'tags']
  test(
    'metadata_' + name,
    system_python,
    args: ['-B', files('test_@0@.py'.format(name))],
    suite: 'metadata',
    env: shell_variables,
    depends: [bundle, oscillade],
    kwargs: test_defaults,
  )
endforeach
