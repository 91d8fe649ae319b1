# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

container_dep = declare_dependency(
  link_with: static_library(
    'container',
    '../speakers.c',
    'channel_order.c',
    'chunk.c',
    'signature.c',
    dependencies: [base_dep, m_dep],
    kwargs: hidden,
  ),
  dependencies: base_dep,
)
