# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

subdir('lv2/mock.lv2')

shell_deps = [system_dep, engine_dep, sndfile_dep]
shell = static_library('shell', 'shell.c', dependencies: shell_deps)

# LV2_PATH holds only the mocks, so the command has to find its own plugins by itself.
shell_variables = test_variables + {
  'LV2_PATH': meson.current_build_dir() / 'lv2',
  'COMMAND_DIR': meson.project_build_root() / 'cli',
  'PYTHONPATH': meson.project_source_root() / 'tests/support',
  'SOURCE_DIR': meson.project_source_root(),
  'BUNDLE': build_lv2dir / 'oscillade.lv2',
  'BINDIR': get_option('prefix') / get_option('bindir'),
  'LV2DIR': get_option('prefix') / lv2dir,
}

shell_tests = [
  'chain',
  'damaged_input',
  'defaults',
  'engine',
  'examples',
  'idents',
  'messages',
  'render',
  'sequence',
  'syntax',
  'tags',
]

foreach name : shell_tests
  test(
    name,
    executable('test_' + name, 'test_@0@.c'.format(name), link_with: shell, dependencies: shell_deps),
    suite: 'cli',
    env: shell_variables,
    depends: [bundle, cli_mocks, oscillade],
    kwargs: test_defaults,
  )
endforeach
