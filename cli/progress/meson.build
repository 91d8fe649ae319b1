# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

progress_dep = declare_dependency(
  link_with: static_library(
    'progress',
    'clock_text.c',
    'level_meter.c',
    'progress.c',
    'terminal.c',
    dependencies: [cli_dep, container_dep, m_dep],
  ),
  dependencies: [cli_dep, container_dep, m_dep],
)
