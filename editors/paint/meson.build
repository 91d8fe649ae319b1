# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

editor_sources += files(
  'damage.c',
  'fonts.c',
  'painter.c',
  'text.c',
)
