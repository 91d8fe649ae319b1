# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

editor_sources += files(
  'browser_drawing.c',
  'browser_layout.c',
  'browser_sheet.c',
  'editor.c',
  'file_choice.c',
  'file_field.c',
  'gestures.c',
  'header.c',
  'help_line.c',
  'icons.c',
  'keyboard.c',
  'knob.c',
  'layout.c',
  'piano.c',
  'pointer.c',
  'repaint.c',
  'switches.c',
  'widget_parts.c',
)
