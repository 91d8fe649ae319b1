# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

engine_dep = declare_dependency(
  link_with: static_library(
    'engine',
    'engine.c',
    'plugin_stage.c',
    'stereo.c',
    dependencies: chain_syntax_dep,
  ),
  dependencies: chain_syntax_dep,
)
