# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

meters_dep = declare_dependency(
  link_with: static_library('meters', 'spectrum.c', 'levels.c', dependencies: [fftw_dep, m_dep]),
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
