# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

foreach name : ['ebu_signals', 'loudness_meter']
  program = executable(
    'test_' + name,
    'test_@0@.c'.format(name),
    dependencies: [check_dep, dsp_dep, ebur128_dep],
  )
  foreach suffix, variables : cpu_paths
    test(name + suffix, program, suite: 'unit', env: variables, kwargs: test_defaults)
  endforeach
endforeach
