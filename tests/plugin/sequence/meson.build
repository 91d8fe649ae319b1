# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

if not tests_command
  subdir_done()
endif

test(
  'sequence_plugin',
  executable(
    'test_plugin',
    'test_plugin.c',
    include_directories: '../../cli',
    link_with: shell,
    dependencies: [rig_dep, shell_deps],
  ),
  suite: 'sbg',
  env: shell_variables + {'LV2_PATH': build_lv2dir},
  depends: [bundle, oscillade],
  kwargs: test_defaults,
)

if not is_variable('host_fixture_dep')
  subdir_done()
endif

# For a test that has a real host to itself. The editors' tests use it too.
lone_host_test = test_defaults + {
  'suite': 'hosts',
  'is_parallel': false,
  'env': host_variables,
  'depends': [bundle, oscillade],
}

foreach name : ['ardour_files', 'jalv_files']
  test(
    name,
    executable('test_' + name, 'test_@0@.c'.format(name), 'project_file.c', dependencies: host_fixture_dep),
    kwargs: lone_host_test,
  )
endforeach
