# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

headroom_needs = [engine_dep, progress_dep, write_dep]

headroom_dep = declare_dependency(
  link_with: static_library(
    'headroom',
    'peak_watch.c',
    'stream_guard.c',
    dependencies: headroom_needs,
  ),
  dependencies: headroom_needs,
)
