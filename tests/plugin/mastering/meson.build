# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

damage_dep = declare_dependency(
  link_with: static_library(
    'damage',
    'damage.c',
    'masking.c',
    dependencies: [check_dep, ebur128_dep],
  ),
  include_directories: '.',
  dependencies: [check_dep, ebur128_dep],
)

# The suite of each, and whether it runs on every CPU path.
mastering_tests = {
  'damage': ['long', false],
  'masked_style': ['plugin', true],
  'mastering_controls': ['plugin', true],
  'mastering_meters': ['plugin', false],
  'steady_bass': ['plugin', false],
}

foreach name, how : mastering_tests
  program = executable(
    'test_' + name,
    'test_@0@.c'.format(name),
    dependencies: [rig_dep, damage_dep],
  )
  foreach suffix, variables : how[1] ? cpu_paths : {'': test_variables}
    test(
      name + suffix,
      program,
      suite: how[0],
      depends: bundle,
      env: variables,
      kwargs: test_defaults,
    )
  endforeach
endforeach
