# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

inputs = static_library(
  'inputs',
  'inputs.c',
  'speaker_tones.c',
  include_directories: '../cli',
  link_with: shell,
  dependencies: clip_dep,
)

quick_read_tests = ['reader', 'pcm', 'mpeg', 'flac', 'ogg', 'shapes']

foreach name : quick_read_tests + ['speakers', 'core_audio', 'seek', 'ffmpeg']
  test(
    name == 'reader' ? name : 'read_' + name,
    executable('test_' + name, 'test_@0@.c'.format(name), link_with: inputs, dependencies: clip_dep),
    suite: name in quick_read_tests ? 'read' : 'long',
    env: shell_variables,
    kwargs: test_defaults,
  )
endforeach
