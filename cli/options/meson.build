# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

options_sources = files(
  'command_line.c',
  'option_table.c',
)
options_needs = [syntax_dep, write_dep]

options_dep = declare_dependency(
  link_with: static_library('options', options_sources, dependencies: options_needs),
  dependencies: options_needs,
)
