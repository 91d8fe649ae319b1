# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

base_needs = [platform_dep, dependency('threads')]

base_dep = declare_dependency(
  link_with: static_library(
    'base',
    'arena.c',
    'atomic_file.c',
    'buffer.c',
    'buffered_sink.c',
    'byte_source.c',
    'error.c',
    'file_access.c',
    'file_identity.c',
    'file_name.c',
    'pipeline.c',
    'signal_cleanup.c',
    'small_file.c',
    'span.c',
    'subprocess.c',
    'suggest.c',
    'threads.c',
    c_args: ['-D_FILE_OFFSET_BITS=64', '-D_GNU_SOURCE'], # For memmem(), which macOS has too
    dependencies: base_needs,
    kwargs: hidden,
  ),
  dependencies: base_needs,
  compile_args: '-D_FILE_OFFSET_BITS=64',
)
