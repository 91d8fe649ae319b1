# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

if not tests_command
  subdir_done()
endif

executable(
  'screenshots',
  'screenshots.c',
  file_link_source,
  dependencies: [editor_dep, lv2_wrapper_dep, rig_dep, sndfile_dep],
)

driver_needs = [editor_dep, check_dep]
driver_dep = declare_dependency(
  link_with: static_library('driver', 'driver.c', dependencies: driver_needs),
  include_directories: '.',
  dependencies: driver_needs,
)

foreach name : ['analyzer', 'controls', 'dynamics', 'piano', 'pictures', 'synth', 'typing']
  test(
    'editor_' + name,
    executable('test_' + name, 'test_@0@.c'.format(name), dependencies: [driver_dep, rig_dep]),
    suite: 'editors',
    env: test_variables,
    depends: bundle,
    kwargs: test_defaults,
  )
endforeach

foreach name : ['bar', 'preset_names', 'presets']
  test(
    'editor_' + name,
    executable(
      'test_' + name,
      'test_@0@.c'.format(name),
      'bar_driver.c',
      'lilv_peer.c',
      include_directories: '../cli',
      link_with: shell,
      dependencies: [driver_dep, rig_dep, shell_deps],
    ),
    suite: 'editors',
    env: shell_variables + test_variables,
    depends: [bundle, oscillade],
    kwargs: test_defaults,
  )
endforeach

# Its opendir() stands in for a disk that is slow, or that refuses.
foreach name : ['browser', 'file_field']
  test(
    'editor_' + name,
    executable(
      'test_' + name,
      'test_@0@.c'.format(name),
      'disk.c',
      link_args: '-Wl,--wrap=opendir',
      dependencies: [driver_dep, system_dep],
    ),
    suite: 'editors',
    env: test_variables,
    kwargs: test_defaults,
  )
endforeach

# With the machine's own fonts; with the widest of the usual ones alone; and with none.
legibility = executable(
  'test_legibility',
  'test_legibility.c',
  'bar_driver.c',
  'page.c',
  dependencies: [driver_dep, system_dep],
)
test('editor_legibility', legibility, suite: 'editors', env: test_variables, kwargs: test_defaults)
foreach fonts : ['dejavu', 'none']
  test(
    'editor_legibility_' + fonts,
    legibility,
    suite: 'long',
    env: test_variables + {'FONTCONFIG_FILE': meson.current_source_dir() / 'fonts' / fonts + '.conf'},
    kwargs: test_defaults,
  )
endforeach

desktop_needs = [driver_dep, system_dep, editor_x11_dep]
desktop_dep = declare_dependency(
  link_with: static_library('desktop', 'desktop.c', dependencies: desktop_needs),
  dependencies: desktop_needs,
)

ui_host_needs = [desktop_dep, rig_dep, cc.find_library('dl', required: false)]
ui_host_dep = declare_dependency(
  link_with: static_library('ui_host', 'ui_host.c', dependencies: ui_host_needs),
  dependencies: ui_host_needs,
)

foreach name : ['window', 'window_files', 'window_midi', 'window_scrolling']
  test(
    'editor_' + name,
    executable(
      'test_' + name,
      'test_@0@.c'.format(name),
      name == 'window_files' ? file_link_source : [],
      dependencies: [lv2_wrapper_dep, ui_host_dep],
    ),
    suite: 'editors',
    env: test_variables,
    depends: bundle,
    kwargs: test_defaults,
  )
endforeach

if has_clap
  test(
    'clap_window',
    executable('test_clap_window', 'test_clap_window.c', dependencies: [clap_rig_dep, ui_host_dep]),
    suite: 'editors',
    env: clap_variables,
    depends: [bundle, clap_modules],
    kwargs: test_defaults,
  )
endif

if not is_variable('host_fixture_dep')
  subdir_done()
endif

foreach name : ['ardour_editors', 'jalv_editors']
  test(
    name,
    executable('test_' + name, 'test_@0@.c'.format(name), dependencies: [desktop_dep, host_fixture_dep]),
    kwargs: lone_host_test,
  )
endforeach
