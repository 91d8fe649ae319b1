# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

clap_variables = test_variables + {'CLAP_PATH': meson.project_build_root() / 'common/clap'}

clap_rig_needs = [clap_dep, core_dep, rig_dep, system_dep, cc.find_library('dl', required: false)]
clap_rig_dep = declare_dependency(
  link_with: static_library(
    'clap_rig',
    'clap_rig.c',
    c_args: '-DFOR_EACH_PLUGIN=X(@0@)'.format(') X('.join(plugin_names)),
    dependencies: clap_rig_needs,
  ),
  include_directories: '.',
  dependencies: clap_rig_needs,
)

foreach name : ['events', 'gestures', 'parameters', 'sound', 'state']
  test(
    'clap_' + name,
    executable('test_' + name, 'test_@0@.c'.format(name), dependencies: clap_rig_dep),
    suite: 'clap',
    env: clap_variables + {
      'STATES': meson.project_source_root() / 'tests/hosts/clap_states.txt',
      'NEW_STATES': meson.project_build_root() / 'clap_states.txt',
      'VERSION': meson.project_version(),
    },
    depends: [bundle, clap_modules],
    kwargs: test_defaults,
  )
endforeach
