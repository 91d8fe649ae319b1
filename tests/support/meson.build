# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

# The sanitizers are there for the product. In the meters they would double the tests' time.
meters_dep = declare_dependency(
  link_with: static_library(
    'meters',
    'levels.c',
    'spectrum.c',
    c_args: '-fno-sanitize=all',
    override_options: 'optimization=3',
    dependencies: [fftw_dep, m_dep],
  ),
  include_directories: '.',
  dependencies: [fftw_dep, m_dep],
)

check_dep = declare_dependency(
  link_with: static_library(
    'check',
    'check.c',
    'cycles.c',
    'pool.c',
    'signals.c',
    'sound.c',
    dependencies: [meters_dep, cmocka_dep],
  ),
  dependencies: [meters_dep, cmocka_dep],
)

# The variables of a test's run on each CPU path, by the suffix of its name.
cpu_paths = {'': test_variables}
if host_machine.cpu_family() == 'x86_64'
  cpu_paths += {'_baseline': test_variables + {'OSCILLADE_CPU': 'baseline'}}
endif
