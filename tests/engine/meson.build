# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

subdir('lv2/mock.lv2')

hosting_variables = shell_variables + {
  'LV2_PATH': meson.current_build_dir() / 'lv2',
  'OSCILLADE': oscillade.full_path(),
}

engine_tests = {'live_blocks': 'cli', 'midi_files': 'cli', 'parameters': 'cli', 'promises': 'cli'}
if 'jack' in built_backends
  engine_tests += {'live_server': 'jack'}
endif

foreach name, suite : engine_tests
  test(
    name,
    executable(
      'test_' + name,
      'test_@0@.c'.format(name),
      include_directories: '../cli',
      link_with: shell,
      dependencies: [shell_deps, chain_dep, jack_harness_dep],
    ),
    suite: suite,
    env: hosting_variables,
    depends: [bundle, oscillade, hosting_mocks],
    kwargs: test_defaults,
  )
endforeach
