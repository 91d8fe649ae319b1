# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

sequence_dep = declare_dependency(
  link_with: static_library(
    'sequence',
    'score.c',
    'sequence.c',
    dependencies: [engine_dep, sbg_dep],
  ),
  dependencies: [engine_dep, sbg_dep],
)
