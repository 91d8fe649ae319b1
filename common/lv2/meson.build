# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

adapter_dep = declare_dependency(
  link_with: static_library(
    'adapter',
    'adapter.c',
    'automation.c',
    'display.c',
    'effect.c',
    'events.c',
    'generator.c',
    'instrument.c',
    'mixing.c',
    'ports.c',
    dependencies: [draw_dep, lv2_dep],
    kwargs: hidden,
  ),
  dependencies: [draw_dep, lv2_dep],
)

subdir('files')
