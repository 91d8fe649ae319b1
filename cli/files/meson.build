# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

sndfile_dep = dependency('sndfile', version: '>= 1.0.31')
files_needs = [cli_base_dep, text_dep, sndfile_dep, dependency('soxr'), dependency('threads'), m_dep]

files_dep = declare_dependency(
  link_with: static_library(
    'files',
    'decoder.c',
    'encoder.c',
    'format.c',
    'ogg_end.c',
    'pcm.c',
    'reader.c',
    'safe_file.c',
    'sink.c',
    'source.c',
    'tags.c',
    'wav_header.c',
    'writer.c',
    c_args: '-D_FILE_OFFSET_BITS=64',
    dependencies: files_needs,
  ),
  dependencies: files_needs,
)
