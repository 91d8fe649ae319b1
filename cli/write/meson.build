# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

write_sources = files(
  'encoder.c',
  'format.c',
  'pcm.c',
  'safe_file.c',
  'sink.c',
  'wav_header.c',
  'writer.c',
)
write_needs = [metadata_dep, m_dep, dependency('threads')]

write_dep = declare_dependency(
  link_with: static_library('write', write_sources, dependencies: write_needs),
  dependencies: write_needs,
)
