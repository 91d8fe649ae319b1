# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

metadata_sources = files(
  'metadata.c',
  'tags.c',
)
metadata_needs = [cli_base_dep, sndfile_dep, text_dep]

metadata_dep = declare_dependency(
  link_with: static_library('metadata', metadata_sources, dependencies: metadata_needs),
  dependencies: metadata_needs,
)
