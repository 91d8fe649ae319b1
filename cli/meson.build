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
  link_with: static_library('cli_base', 'arena.c', 'error.c', 'small_file.c', 'suggest.c'),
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
subdir('chain')
subdir('engine')
subdir('sequence')

oscillade = executable(
  'oscillade',
  'describe.c',
  'help.c',
  'main.c',
  'options.c',
  'plan.c',
  'play.c',
  'render.c',
  chain_sources,
  c_args: '-DOSCILLADE_VERSION="@0@"'.format(meson.project_version()),
  dependencies: [engine_dep, files_dep, live_dep, plot_dep, progress_dep, sequence_dep],
  install: true,
)

install_man('../docs/oscillade.1')
install_data(
  '../presets/damped-melody.chain',
  '../presets/fly-past.chain',
  '../presets/night.sbg',
  '../presets/nine-pairs.chain',
  '../presets/tour.sbg',
  install_dir: get_option('datadir') / 'oscillade',
)
