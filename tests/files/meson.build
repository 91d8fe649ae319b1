# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

clip_dep = declare_dependency(
  link_with: static_library('clip', 'clip.c', dependencies: [files_dep, system_dep]),
  dependencies: [files_dep, system_dep],
)

foreach name, subject_dep : {
  'plot': plot_dep,
  'progress': progress_dep,
  'reader': files_dep,
  'safety': files_dep,
  'writer': files_dep,
}
  test(
    name,
    executable('test_' + name, 'test_@0@.c'.format(name), dependencies: [clip_dep, subject_dep]),
    suite: 'files',
    env: test_variables,
    kwargs: test_defaults,
  )
endforeach
