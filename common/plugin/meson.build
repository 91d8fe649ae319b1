# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

core_dep = declare_dependency(
  link_with: static_library(
    'core',
    'automation.c',
    'controls.c',
    'core.c',
    'display.c',
    'effect.c',
    'files/loader.c',
    'files/origin.c',
    'files/store.c',
    'generator.c',
    'instrument.c',
    'keys.c',
    'mixing.c',
    'playing.c',
    dependencies: [draw_dep, platform_dep],
    kwargs: hidden,
  ),
  dependencies: draw_dep,
)
