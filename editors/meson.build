# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

for_each_plugin = '-DFOR_EACH_PLUGIN=X(@0@)'.format(') X('.join(plugin_names))

# All but the window, so that it can be tested with no X server.
editor_sources = files('feed_link.c', 'window/file_uri.c')
subdir('bar')
subdir('browser')
subdir('editor')
subdir('paint')
subdir('panels')
subdir('pictures')
subdir('presets')
subdir('widgets')

editor_needs = [controls_dep, lv2_dep, editor_cairo_dep, editor_fontconfig_dep, dependency('threads')]
editor_needs += [base_dep, core_dep, editor_sord_dep]
editor_dep = declare_dependency(
  link_with: static_library(
    'editor',
    editor_sources,
    c_args: [for_each_plugin, '-D_DEFAULT_SOURCE'], # The second is for the type of a folder's entry
    dependencies: editor_needs,
    kwargs: hidden,
  ),
  include_directories: '.',
  dependencies: editor_needs,
)

editor_window_dep = declare_dependency(
  link_with: static_library(
    'editor_window',
    'editor_window.c',
    'window/x11_connection.c',
    'window/x11_drop.c',
    'window/x11_events.c',
    'window/x11_window.c',
    dependencies: [editor_dep, editor_x11_dep],
    kwargs: hidden,
  ),
  dependencies: [editor_dep, editor_x11_dep],
)

clap_gui_source = files('clap_gui.c')
file_link_source = files('file_link.c')

modules += shared_module(
  'editors',
  'lv2_ui.c',
  'midi_link.c',
  file_link_source,
  c_args: for_each_plugin,
  link_args: [
    # Cairo and fontconfig keep caches for the whole process, and do not survive being unloaded.
    # Nor would a thread that still waits for a folder.
    '-Wl,-z,nodelete',
    '-Wl,--version-script=@0@/exports.map'.format(meson.current_source_dir()),
  ],
  link_depends: 'exports.map',
  dependencies: [editor_window_dep, lv2_wrapper_dep],
  gnu_symbol_visibility: 'hidden',
  name_prefix: '',
  install: true,
  install_dir: bundle_dir,
)
