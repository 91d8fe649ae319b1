# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

options_sources = files(
  'options.c',
)
options_needs = [syntax_dep]

options_dep = declare_dependency(
  link_with: static_library('options', options_sources, dependencies: options_needs),
  dependencies: options_needs,
)
