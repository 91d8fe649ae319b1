# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

base_needs = [platform_dep, dependency('threads')]

base_dep = declare_dependency(
  link_with: static_library(
    'base',
    'arena.c',
    'buffer.c',
    'error.c',
    'file_identity.c',
    'pipeline.c',
    'small_file.c',
    'span.c',
    'suggest.c',
    'threads.c',
    dependencies: base_needs,
    kwargs: hidden,
  ),
  dependencies: base_needs,
  compile_args: '-D_FILE_OFFSET_BITS=64',
)
