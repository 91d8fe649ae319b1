# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

pipeline_needs = [cli_base_dep, platform_dep, dependency('threads')]

pipeline_dep = declare_dependency(
  link_with: static_library('pipeline', 'pipeline.c', 'threads.c', dependencies: pipeline_needs),
  dependencies: pipeline_needs,
)

batch_needs = [pipeline_dep, progress_dep]

batch_dep = declare_dependency(
  link_with: static_library('batch', 'batch.c', dependencies: batch_needs),
  dependencies: batch_needs,
)
