# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

each_plugin = '-DFOR_EACH_PLUGIN=X(@0@)'.format(') X('.join(main_plugin_names))
slot_needs = [
  check_dep,
  lv2_dep,
  ports_dep,
  dsp_dep.partial_dependency(includes: true),
  cc.find_library('dl', required: false),
]
slot_dep = declare_dependency(
  link_with: static_library(
    'slot',
    'native.c',
    'slot.c',
    'take.c',
    c_args: each_plugin,
    dependencies: slot_needs,
  ),
  compile_args: each_plugin,
  dependencies: slot_needs,
)

main_binary = {'OSCILLADE_BINARY': modules[0].full_path()}
slot_test = test_defaults + {'depends': modules[0], 'workdir': meson.current_build_dir()}

test(
  'paths',
  executable('test_paths', 'test_paths.c', dependencies: slot_dep),
  suite: 'platform',
  env: test_variables + main_binary,
  kwargs: slot_test,
)

# scripts/stages/windows.sh runs the first on Linux, and then the second under wine.
executable('record_takes', 'record_takes.c', dependencies: slot_dep)
takes = executable('test_takes', 'test_takes.c', dependencies: slot_dep)
foreach suffix, variables : is_windows ? cpu_paths : {}
  test(
    'takes' + suffix,
    takes,
    suite: 'platform',
    is_parallel: false, # Both write the same file for `sequence`.
    env: variables + main_binary,
    kwargs: slot_test,
  )
endforeach

# The one test of tests/loudness that needs neither libebur128 nor the command.
if is_windows
  program = executable(
    'test_ebu_signals',
    '../loudness/test_ebu_signals.c',
    dependencies: [check_dep, dsp_dep],
  )
  foreach suffix, variables : cpu_paths
    test('ebu_signals' + suffix, program, suite: 'unit', env: variables, kwargs: test_defaults)
  endforeach
endif
