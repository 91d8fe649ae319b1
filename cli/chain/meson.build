# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

# The parsers touch neither files nor plugins, so that they can be fuzzed alone.
chain_syntax_sources = files('curve.c', 'melody.c', 'scan.c', 'script.c', 'settings.c', 'value.c')
chain_syntax_deps = [lv2_host_dep, text_dep]

chain_syntax_dep = declare_dependency(
  link_with: static_library('chain_syntax', chain_syntax_sources, dependencies: chain_syntax_deps),
  dependencies: chain_syntax_deps,
)

chain_sources = files('chain.c', 'include.c')
