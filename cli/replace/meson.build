# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

replace_sources = files('comparison.c', 'likeness.c', 'replace.c', 'target.c')
replace_needs = [chain_dep, cli_dep, engine_dep, m_dep, read_dep, write_dep]

replace_dep = declare_dependency(
  link_with: static_library('replace', replace_sources, dependencies: replace_needs),
  dependencies: replace_needs,
)
