# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

editor_sources += files(
  'editor.c',
  'file_field.c',
  'gestures.c',
  'header.c',
  'help_line.c',
  'keyboard.c',
  'knob.c',
  'layout.c',
  'pointer.c',
  'repaint.c',
  'switches.c',
)
