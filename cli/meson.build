# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

# The tests host the plugins with the command's own host, so that part needs lilv alone.
lilv_dep = dependency(
  'lilv-0',
  version: '>= 0.24.0',
  required: get_option(get_option('cli').disabled() ? 'tests' : 'cli'),
)
if not lilv_dep.found()
  subdir_done()
endif

cli_base_dep = declare_dependency(
  link_with: static_library('cli_base', 'arena.c', 'error.c', 'suggest.c'),
  include_directories: '.',
)
subdir('host')

if get_option('cli').disabled()
  subdir_done()
endif

subdir('files')
subdir('progress')
subdir('plot')
subdir('live')
