# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

cli_base_dep = declare_dependency(
  link_with: static_library(
    'cli_base',
    'arena.c',
    'error.c',
    'file_identity.c',
    'small_file.c',
    'suggest.c',
    'utf8.c',
    include_directories: '..',
  ),
  include_directories: '..',
  compile_args: '-D_FILE_OFFSET_BITS=64',
)
