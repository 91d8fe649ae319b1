# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

sbg_rig_dep = declare_dependency(
  link_with: static_library('sbg_rig', 'rig.c', dependencies: [check_dep, sbg_dep]),
  dependencies: [check_dep, sbg_dep],
)

sbg_tests = {'measured': [], 'parser': [], 'player': [], 'plus': [], 'voices': []}
if is_variable('sequence_dep') and is_variable('system_dep')
  sbg_tests += {'clock': [sequence_dep, system_dep]}
endif

foreach name, deps : sbg_tests
  test(
    'sbg_' + name,
    executable('test_' + name, 'test_@0@.c'.format(name), dependencies: [sbg_rig_dep, deps]),
    suite: 'sbg',
    env: test_variables,
    kwargs: test_defaults,
  )
endforeach
