# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

rig_dep = declare_dependency(
  link_with: static_library('rig', 'rig.c', dependencies: [check_dep, lv2_host_dep]),
  include_directories: '.',
  dependencies: [check_dep, lv2_host_dep],
)

# The variables of a test's run on each CPU path, by the suffix of its name.
cpu_paths = {'': test_variables, '_baseline': test_variables + {'OSCILLADE_CPU': 'baseline'}}

plugin_tests = {
  'plugin': [
    'contract',
    'limiter_ceiling',
    'limiter_dynamics',
    'limiter_soft',
    'limiter_transparency',
    'limiter_true_peak',
    'mixing',
    'noise',
    'oscillator_controls',
    'oscillator_spectra',
  ],
}

foreach suite, names : plugin_tests
  foreach name : names
    program = executable(
      'test_' + name,
      'test_@0@.c'.format(name),
      dependencies: [rig_dep, ebur128_dep, dsp_dep.partial_dependency(includes: true)],
    )
    foreach suffix, variables : cpu_paths
      test(
        name + suffix,
        program,
        suite: suite,
        depends: bundle,
        env: variables,
        kwargs: test_defaults,
      )
    endforeach
  endforeach
endforeach
