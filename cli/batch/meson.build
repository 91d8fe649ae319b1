# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

batch_sources = files('batch.c')
batch_needs = [progress_dep, dependency('threads')]

batch_dep = declare_dependency(
  link_with: static_library(
    'batch',
    batch_sources,
    c_args: '-D_GNU_SOURCE', # For sched_getaffinity()
    dependencies: batch_needs,
  ),
  dependencies: batch_needs,
)
