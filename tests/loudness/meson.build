# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

foreach name : ['ebu_signals', 'histogram', 'loudness_meter']
  program = executable(
    'test_' + name,
    'test_@0@.c'.format(name),
    dependencies: [check_dep, dsp_dep, ebur128_dep],
  )
  foreach suffix, variables : cpu_paths
    test(name + suffix, program, suite: 'unit', env: variables, kwargs: test_defaults)
  endforeach
endforeach

if not tests_command
  subdir_done()
endif

loudness_files = static_library(
  'loudness_files',
  'files.c',
  include_directories: '../cli',
  dependencies: shell_deps,
)

suites = {'every_format': 'long', 'many_files': 'cli', 'measure': 'cli', 'normalize': 'cli'}

foreach name, suite : suites
  test(
    name,
    executable(
      'test_' + name,
      'test_@0@.c'.format(name),
      include_directories: '../cli',
      link_with: [loudness_files, shell],
      dependencies: shell_deps,
    ),
    suite: suite,
    env: shell_variables,
    depends: [bundle, oscillade],
    kwargs: test_defaults,
  )
endforeach
