# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

# For any test that needs a sound server, whichever host it runs there.
jack_harness_dep = declare_dependency(
  link_with: static_library(
    'jack_harness',
    'playing.c',
    'probe.c',
    'server.c',
    dependencies: [jack_dep, system_dep],
  ),
  include_directories: '.',
  dependencies: [jack_dep, system_dep],
)

foreach name : ['graph', 'play', 'pulse']
  test(
    name,
    executable('test_' + name, 'test_@0@.c'.format(name), dependencies: jack_harness_dep),
    suite: 'jack',
    env: test_variables + {'OSCILLADE': oscillade.full_path()},
    depends: [bundle, oscillade],
    kwargs: test_defaults,
  )
endforeach
