# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

descriptions_source = custom_target(
  'descriptions',
  input: '../ttl/tools/write_descriptions.py',
  output: 'descriptions.c',
  depends: metadata, # It changes whenever a Turtle source does.
  command: [python, '@INPUT@', '@OUTPUT@', plugin_names],
)

# All but the window, so that it can be tested with no X server.
editor_needs = [dsp_dep, text_dep, editor_cairo_dep, editor_fontconfig_dep]
editor_dep = declare_dependency(
  link_with: static_library(
    'editor',
    descriptions_source,
    'controls/description.c',
    'controls/reading.c',
    'controls/taper.c',
    'controls/typed_value.c',
    'paint/damage.c',
    'paint/fonts.c',
    'paint/painter.c',
    'paint/text.c',
    'panels/binaural.c',
    'panels/chaos.c',
    'panels/convolver.c',
    'panels/generic.c',
    'panels/limiter.c',
    'panels/mastering.c',
    'panels/noise.c',
    'panels/oscillators.c',
    'panels/panels.c',
    'panels/sequence.c',
    'panels/sweep.c',
    'panels/synth.c',
    'pictures/dynamics.c',
    'pictures/envelope.c',
    'pictures/figure.c',
    'pictures/goertzel.c',
    'pictures/history.c',
    'pictures/noise_spectrum.c',
    'pictures/plot.c',
    'pictures/scene.c',
    'pictures/wave.c',
    'widgets/editor.c',
    'widgets/file_field.c',
    'widgets/gestures.c',
    'widgets/header.c',
    'widgets/help_line.c',
    'widgets/keyboard.c',
    'widgets/knob.c',
    'widgets/layout.c',
    'widgets/pointer.c',
    'widgets/repaint.c',
    'widgets/switches.c',
    'window/file_uri.c',
    dependencies: editor_needs,
    kwargs: hidden,
  ),
  include_directories: '.',
  dependencies: editor_needs,
)

file_link_source = files('file_link.c')

modules += shared_module(
  'editors',
  'lv2_ui.c',
  file_link_source,
  'window/x11_connection.c',
  'window/x11_drop.c',
  'window/x11_events.c',
  'window/x11_window.c',
  c_args: '-DFOR_EACH_PLUGIN=X(@0@)'.format(') X('.join(plugin_names)),
  link_args: [
    # Cairo and fontconfig keep caches for the whole process, and do not survive being unloaded.
    '-Wl,-z,nodelete',
    '-Wl,--version-script=@0@/exports.map'.format(meson.current_source_dir()),
  ],
  link_depends: 'exports.map',
  dependencies: [editor_dep, editor_x11_dep, plugin_files_dep],
  gnu_symbol_visibility: 'hidden',
  name_prefix: '',
  install: true,
  install_dir: bundle_dir,
)
