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

cli_dep = declare_dependency(include_directories: '.', dependencies: base_dep)
subdir('host')

if get_option('cli').disabled()
  subdir_done()
endif

# A folder uses only those that come before it.
subdir('progress')
subdir('batch')
subdir('plot')
subdir('syntax')
subdir('engine')
subdir('sequence')
subdir('chain')
subdir('headroom')
subdir('live')
subdir('options')
subdir('replace')
subdir('render')
subdir('measure')
subdir('normalize')
subdir('impulse')
subdir('analyze')
subdir('complete')
subdir('commands')

oscillade = executable(
  'oscillade',
  'main.c',
  command_sources,
  c_args: '-DOSCILLADE_VERSION="@0@"'.format(meson.project_version()),
  dependencies: command_needs,
  install: true,
)

install_man('../docs/oscillade.1')
install_data(
  '../presets/blits-ident.chain',
  '../presets/chaos-bass.chain',
  '../presets/coast-road.chain',
  '../presets/damped-melody.chain',
  '../presets/ebu-ident.chain',
  '../presets/fly-past-hangar.chain',
  '../presets/fly-past.chain',
  '../presets/fm-bell.chain',
  '../presets/focus.sbg',
  '../presets/glits-ident.chain',
  '../presets/lullaby.chain',
  '../presets/lullaby.mid',
  '../presets/nap.sbg',
  '../presets/night.sbg',
  '../presets/nine-pairs.chain',
  '../presets/ocean-surf.chain',
  '../presets/riser.chain',
  '../presets/sync-sweep.chain',
  '../presets/tour.sbg',
  '../presets/tremolo.chain',
  '../presets/vibrato.chain',
  install_dir: get_option('datadir') / 'oscillade',
)
install_subdir('../presets/coast-road', install_dir: get_option('datadir') / 'oscillade')
