# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

batch_needs = [cli_dep, progress_dep]

batch_dep = declare_dependency(
  link_with: static_library('batch', 'batch.c', 'file_list.c', dependencies: batch_needs),
  dependencies: batch_needs,
)
