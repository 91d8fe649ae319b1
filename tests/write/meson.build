# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

clip_dep = declare_dependency(
  link_with: static_library('clip', 'clip.c', dependencies: [read_dep, write_dep, system_dep]),
  include_directories: '.',
  dependencies: [read_dep, write_dep, system_dep],
)

foreach name, subject_dep : {
  'access': write_dep,
  'lossy': write_dep,
  'pipeline': write_dep,
  'progress': progress_dep,
  'safety': write_dep,
  'writer': write_dep,
}
  test(
    name,
    executable('test_' + name, 'test_@0@.c'.format(name), dependencies: [clip_dep, subject_dep]),
    suite: name == 'pipeline' ? ['files', 'threads'] : 'files',
    env: test_variables,
    kwargs: test_defaults,
  )
endforeach
