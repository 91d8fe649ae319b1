# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

lv2_entry_source = files('entry.c')

lv2_wrapper_dep = declare_dependency(
  link_with: static_library(
    'lv2_wrapper',
    'connections.c',
    'events.c',
    'extensions.c',
    'patch.c',
    'state.c',
    'wrapper.c',
    dependencies: [core_dep, lv2_dep],
    kwargs: hidden,
  ),
  dependencies: [core_dep, lv2_dep],
)
