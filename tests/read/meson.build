# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

inputs = static_library(
  'inputs',
  'inputs.c',
  include_directories: '../cli',
  link_with: shell,
  dependencies: clip_dep,
)

foreach name : ['reader', 'pcm', 'mpeg', 'flac', 'ogg', 'shapes', 'speakers', 'seek', 'ffmpeg']
  test(
    name == 'reader' ? name : 'read_' + name,
    executable('test_' + name, 'test_@0@.c'.format(name), link_with: inputs, dependencies: clip_dep),
    suite: name in ['speakers', 'seek', 'ffmpeg'] ? 'long' : 'read',
    env: shell_variables,
    kwargs: test_defaults,
  )
endforeach
