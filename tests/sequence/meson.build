# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

if not is_variable('oscillade')
  subdir_done()
endif

test(
  'sequence_plugin',
  executable(
    'test_plugin',
    'test_plugin.c',
    include_directories: '../cli',
    link_with: shell,
    dependencies: [rig_dep, shell_deps],
  ),
  suite: 'sbg',
  env: shell_variables + {'LV2_PATH': build_lv2dir},
  depends: [bundle, oscillade],
  kwargs: test_defaults,
)

if not is_variable('workshop_dep')
  subdir_done()
endif

foreach name : ['ardour_files', 'jalv_files']
  test(
    name,
    executable('test_' + name, 'test_@0@.c'.format(name), 'project_file.c', dependencies: workshop_dep),
    suite: 'hosts',
    is_parallel: false,
    env: shell_variables + {'LV2_SPECIFICATIONS': lv2_specifications},
    depends: [bundle, oscillade],
    kwargs: test_defaults,
  )
endforeach
