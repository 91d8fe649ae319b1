# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

editor_sources += files(
  'columns.c',
  'damage.c',
  'fonts.c',
  'painter.c',
  'text.c',
)
