# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

foreach name : ['figures', 'filters', 'takes']
  test(
    'impulse_' + name,
    system_python,
    args: ['-B', files('test_@0@.py'.format(name))],
    suite: 'cli',
    env: shell_variables,
    depends: [bundle, oscillade],
    kwargs: test_defaults,
  )
endforeach

test(
  'impulse_recordings',
  executable(
    'test_recordings',
    'test_recordings.c',
    link_with: shell,
    dependencies: [responses_dep, shell_deps, plot_dep],
  ),
  suite: 'cli',
  env: shell_variables,
  depends: [bundle, oscillade],
  kwargs: test_defaults,
)

test(
  'impulse_curves',
  executable('test_curves', 'test_curves.c', dependencies: [impulse_dep, system_dep]),
  suite: 'cli',
  env: test_variables,
  kwargs: test_defaults,
)

if 'jack' in built_backends and 'portaudio' in built_backends
  test(
    'impulse_sound_card',
    executable(
      'test_sound_card',
      'test_sound_card.c',
      link_with: takes,
      dependencies: jack_harness_dep,
    ),
    suite: 'jack',
    env: test_variables + {'OSCILLADE': oscillade.full_path()},
    depends: [bundle, oscillade],
    kwargs: test_defaults,
  )
endif
