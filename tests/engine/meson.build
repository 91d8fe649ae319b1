# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

subdir('lv2/mock.lv2')

hosting_variables = shell_variables + {
  'LV2_PATH': meson.current_build_dir() / 'lv2',
  'OSCILLADE': oscillade.full_path(),
}

foreach name, suite : {
  'live_blocks': 'cli',
  'live_server': 'jack',
  'midi_files': 'cli',
  'parameters': 'cli',
  'promises': 'cli',
}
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
