# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

cli_base_dep = declare_dependency(
  link_with: static_library(
    'cli_base',
    'arena.c',
    'buffer.c',
    'error.c',
    'file_identity.c',
    'small_file.c',
    'span.c',
    'suggest.c',
    include_directories: ['..', '../../common'],
  ),
  include_directories: ['..', '../../common'],
  compile_args: '-D_FILE_OFFSET_BITS=64',
)
