# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

complete_sources = files(
  'bash.c',
  'candidates.c',
  'offer_chain.c',
  'offer_command_line.c',
  'offer_settings.c',
  'zsh.c',
)
complete_needs = [chain_dep, live_dep, options_dep]

complete_dep = declare_dependency(
  link_with: static_library('complete', complete_sources, dependencies: complete_needs),
  dependencies: complete_needs,
)

install_data(
  'oscillade.bash',
  rename: 'oscillade',
  install_dir: get_option('datadir') / 'bash-completion/completions',
)
install_data(
  'oscillade.zsh',
  rename: '_oscillade',
  install_dir: get_option('datadir') / 'zsh/site-functions',
)
