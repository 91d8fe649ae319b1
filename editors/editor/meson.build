# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

editor_sources += files(
  'editor.c',
  'header.c',
  'help_line.c',
  'repaint.c',
)
