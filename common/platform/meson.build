# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

platform_args = ['-D_FILE_OFFSET_BITS=64']
platform_needs = []
portable_command_source = files('command_portable.c')

if is_windows
  platform_sources = ['windows.c']
else
  platform_sources = ['posix.c']
  platform_needs += dependency('threads')
  if host_machine.system() == 'linux'
    platform_sources += 'command_linux.c'
    platform_args += '-D_GNU_SOURCE'
  else
    platform_sources += portable_command_source
  endif
endif

platform_dep = declare_dependency(
  link_with: static_library(
    'platform',
    platform_sources,
    c_args: platform_args,
    include_directories: '..',
    dependencies: platform_needs,
    kwargs: hidden,
  ),
  include_directories: '..',
  dependencies: platform_needs,
)
