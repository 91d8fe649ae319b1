# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

sequence_dep = declare_dependency(
  link_with: static_library('sequence', 'sequence.c', dependencies: [cli_base_dep, sbg_dep]),
  dependencies: [cli_base_dep, sbg_dep],
)
