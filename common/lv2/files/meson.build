# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

plugin_files_dep = declare_dependency(
  link_with: static_library(
    'plugin_files',
    'extensions.c',
    'loader.c',
    'origin.c',
    'patch.c',
    'state.c',
    'store.c',
    dependencies: [adapter_dep, platform_dep],
    kwargs: hidden,
  ),
  dependencies: adapter_dep,
)
