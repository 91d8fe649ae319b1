# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

text_dep = declare_dependency(
  link_with: static_library(
    'text',
    'control_value.c',
    'decode.c',
    'notation.c',
    'number.c',
    is_windows ? 'transcode_windows.c' : 'transcode_iconv.c',
    'words.c',
    include_directories: '..',
    dependencies: [m_dep, is_windows ? [] : dependency('iconv')],
    kwargs: hidden,
  ),
  include_directories: '..',
)
