# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

test(
  'pins',
  executable('test_pins', 'test_pins.c', dependencies: [rig_dep, system_dep]),
  suite: 'plugin',
  env: test_variables + {'PINS': meson.current_source_dir() / 'pins.txt'},
  depends: bundle,
  kwargs: test_defaults,
)

test(
  'fingerprints',
  executable(
    'test_fingerprints',
    'test_fingerprints.c',
    include_directories: '../cli',
    link_with: shell,
    dependencies: [rig_dep, shell_deps],
  ),
  suite: 'cli',
  env: shell_variables + {'FINGERPRINTS': meson.current_source_dir() / 'fingerprints.txt'},
  depends: [bundle, oscillade],
  kwargs: test_defaults,
)

# Other people's hosts cannot load a binary that was built with a sanitizer.
if get_option('b_sanitize') != 'none'
  subdir_done()
endif

host_fixture_deps = [jack_harness_dep, rig_dep, sndfile_dep]
host_fixture_dep = declare_dependency(
  link_with: [
    static_library(
      'host_fixture',
      'ardour.c',
      'host_fixture.c',
      'jalv.c',
      'wav.c',
      include_directories: '../cli',
      dependencies: host_fixture_deps,
    ),
    shell,
  ],
  include_directories: ['.', '../cli'],
  dependencies: host_fixture_deps,
)

lv2_specifications = lv2_dep.get_variable(
  'plugindir',
  default_value: lv2_dep.get_variable('prefix') / 'lib/lv2',
)

host_variables = shell_variables + {
  'LV2_SPECIFICATIONS': lv2_specifications,
  'NEW_PROJECT': meson.project_build_root() / meson.project_version(),
  'VERSION': meson.project_version(),
}

foreach name : ['ardour', 'jalv', 'lint', 'pipewire', 'releases', 'tools']
  test(
    name,
    executable('test_' + name, 'test_@0@.c'.format(name), dependencies: host_fixture_dep),
    suite: 'hosts',
    # A user's JACK servers share a database, and can corrupt it. Ardour falters under load.
    is_parallel: name not in ['ardour', 'jalv', 'releases'],
    env: host_variables,
    depends: bundle,
    kwargs: test_defaults,
  )
endforeach

if has_clap
  test(
    'qtractor',
    executable('test_qtractor', 'test_qtractor.c', dependencies: [clap_rig_dep, host_fixture_dep]),
    suite: 'hosts',
    env: host_variables + {'CLAP_PATH': clap_variables['CLAP_PATH']},
    depends: [bundle, clap_modules],
    kwargs: test_defaults,
  )
endif
