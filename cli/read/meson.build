# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

read_sources = files(
  'decoder.c',
  'ogg_end.c',
  'reader.c',
  'source.c',
  'speakers.c',
)
read_needs = [metadata_dep, m_dep, dependency('soxr')]

read_dep = declare_dependency(
  link_with: static_library('read', read_sources, dependencies: read_needs),
  dependencies: read_needs,
)
