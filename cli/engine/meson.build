# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

engine_dep = declare_dependency(
  link_with: static_library(
    'engine',
    'block_adapter.c',
    'curve_player.c',
    'engine.c',
    'midi_feed.c',
    'plugin_stage.c',
    'stereo.c',
    dependencies: syntax_dep,
  ),
  dependencies: syntax_dep,
)
