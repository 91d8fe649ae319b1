# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

replace_needs = [cli_dep, engine_dep, m_dep, read_dep, write_dep]

replace_dep = declare_dependency(
  link_with: static_library('replace', 'likeness.c', 'replace.c', dependencies: replace_needs),
  dependencies: replace_needs,
)
