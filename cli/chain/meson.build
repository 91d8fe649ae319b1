# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

chain_sources = files(
  'chain.c',
  'include.c',
  'path.c',
  'setting_files.c',
  'wrong_name.c',
)
chain_needs = [engine_dep, sequence_dep]

chain_dep = declare_dependency(
  link_with: static_library('chain', chain_sources, dependencies: chain_needs),
  dependencies: chain_needs,
)
