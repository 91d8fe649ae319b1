# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

convolver_needs = [audio_input_dep, core_dep, ports_dep]

convolver_plugin_dep = declare_dependency(
  link_with: static_library(
    'convolver_plugin',
    'display.c',
    'plugin.c',
    'pre_ringing.c',
    'response_asset.c',
    'response_file.c',
    'response_resampler.c',
    'selector.c',
    'spare_rooms.c',
    include_directories: '..',
    dependencies: convolver_needs,
    kwargs: hidden,
  ),
  dependencies: convolver_needs,
  # libsoxr brings in OpenMP, which leaks whenever it is unloaded.
  link_args: cc.get_supported_link_arguments(
    '-Wl,-z,nodelete',
    '-Wl,--version-script=@0@/exports.map'.format(meson.current_source_dir()),
  ),
)
