# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

# For any test that needs a sound server, whichever host it runs there.
jack_harness_dep = declare_dependency(
  link_with: static_library(
    'jack_harness',
    'playing.c',
    'probe.c',
    'server.c',
    dependencies: [jack_dep, system_dep],
  ),
  include_directories: '.',
  dependencies: [jack_dep, system_dep],
)

takes = static_library('takes', 'takes.c', dependencies: [sndfile_dep, system_dep])

live_tests = ['graph', 'play', 'record']
if 'pulseaudio' in built_backends
  live_tests += ['pulse', 'pulse_devices', 'measuring']
endif
if 'portaudio' in built_backends
  live_tests += ['portaudio', 'safe_recording']
endif
if 'pulseaudio' in built_backends and 'portaudio' in built_backends
  live_tests += ['live_surround']
endif

foreach name : 'jack' in built_backends ? live_tests : []
  test(
    name,
    executable(
      'test_' + name,
      'test_@0@.c'.format(name),
      link_with: takes,
      dependencies: jack_harness_dep,
    ),
    suite: 'jack',
    env: test_variables + {'OSCILLADE': oscillade.full_path()},
    depends: [bundle, oscillade],
    kwargs: test_defaults,
  )
endforeach

test(
  'disk_threads',
  executable(
    'test_disk_threads',
    'test_disk_threads.c',
    link_with: takes,
    dependencies: [live_dep, system_dep],
  ),
  suite: ['jack', 'threads'],
  env: test_variables,
  kwargs: test_defaults,
)
