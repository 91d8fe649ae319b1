# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

# Whether each runs kernels, and so runs on every CPU path.
unit_tests = {
  'block_filter': true,
  'canvas': false,
  'chaos_bank': true,
  'delay_line': false,
  'glide': false,
  'limiter_detector': true,
  'limiter_gain': true,
  'limiter_windows': false,
  'long_fft': false,
  'meters': false,
  'phasor': true,
  'ramp': true,
  'scope': false,
  'white': true,
}

foreach name, has_kernels : unit_tests
  program = executable(
    'test_' + name,
    'test_@0@.c'.format(name),
    dependencies: [check_dep, draw_dep],
  )
  foreach suffix, variables : has_kernels ? cpu_paths : {'': test_variables}
    test(name + suffix, program, suite: 'unit', env: variables, kwargs: test_defaults)
  endforeach
endforeach
